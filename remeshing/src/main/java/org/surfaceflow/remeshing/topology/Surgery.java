package org.surfaceflow.remeshing.topology;

import java.util.Arrays;
import java.util.List;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.mesh.EditableSurface;

/** Cuts necks and closing holes. */
final class Surgery {
    /** Enough to draw the two stumps apart by about an edge. */
    private static final int SMOOTHING_PASSES = 3;

    private Surgery() {}

    /** Cuts a mesh along a loop, and caps and rounds off each stump. The triangles there are poor. */
    static void cut(EditableSurface mesh, Necks.Loop neck) {
        for (int[] rim : List.of(neck.edges(), mesh.cut(neck.edges()))) {
            close(mesh, rim, neck.centre());
        }
    }

    /** Caps a rim, given as its half-edges, and rounds the cap off. */
    static void close(EditableSurface mesh, int[] rim, Vector3 centre) {
        int tip = mesh.cap(rim);
        mesh.move(tip, centre);
        for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
            Arrays.stream(rim).map(mesh::origin).forEach(mesh::smooth);
            mesh.smooth(tip);
        }
    }
}
