package org.surfaceflow.remeshing.topology;

import java.util.Arrays;
import java.util.List;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.mesh.EditableSurface;

/** Cuts necks and closing holes. */
public final class Surgery {
    /** Enough to draw the two stumps apart by about an edge. */
    private static final int SMOOTHING_PASSES = 3;

    private Surgery() {}

    /** Returns a surface cut along loops, with each stump capped and rounded off. Its triangles there are poor. */
    public static EditableSurface cut(Surface surface, List<Necks.Loop> necks) {
        EditableSurface mesh = new EditableSurface(surface);
        for (Necks.Loop neck : necks) {
            for (int[] rim : List.of(neck.edges(), mesh.cut(neck.edges()))) {
                int tip = mesh.cap(rim);
                mesh.move(tip, neck.centre());
                for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
                    Arrays.stream(rim).map(mesh::origin).forEach(mesh::smooth);
                    mesh.smooth(tip);
                }
            }
        }
        return mesh;
    }
}
