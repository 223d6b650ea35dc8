package org.surfaceflow.remeshing.contact;

import java.util.Arrays;
import java.util.BitSet;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.kernel.measure.Loops;
import org.surfaceflow.kernel.search.SelfCrossings;
import org.surfaceflow.kernel.search.SelfCrossings.Pair;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.remeshing.mesh.Bodies;
import org.surfaceflow.remeshing.mesh.Closure;

/** Finds the bodies that merely lie inside others, as a nucleus does in its cell. */
public final class Nesting {
    private final Surface surface;
    private final double[] x;
    private final SelfCrossings search;
    private final BitSet sheets;

    private Nesting(Surface open) {
        sheets = Bodies.withPinnedRim(open);
        surface = Closure.capped(open);
        x = surface.positions();
        search = Nearness.crossingsOf(surface, Loops.SERIAL);
    }

    /**
     * Returns in how many others each body lies. A cavity has the layer of its body, and bodies that touch or cross
     * have the same.
     */
    public static int[] layers(Surface surface) {
        int count = surface.connectivity().componentCount();
        if (count == 1) {
            return new int[1];
        }
        Nesting nesting = new Nesting(surface);
        DisjointSets clusters = new DisjointSets(count);
        int[] layers = nesting.layersOf(clusters.roots());
        if (Arrays.stream(layers).allMatch(layer -> layer == 0)) {
            return layers;
        }
        SelfCrossings search = nesting.search;
        for (Pair pair : search.find(nesting.x, Nearness.TOUCHING_GAP * surface.size(), (body, other) -> false)) {
            clusters.join(search.bodyOf(pair.first()), search.bodyOf(pair.second()));
        }
        return nesting.layersOf(clusters.roots());
    }

    private int[] layersOf(int[] clusters) {
        double[] volumes = new double[clusters.length];
        double[] own = surface.componentVolumes();
        int[] probes = Bodies.firstVertices(surface);
        int outward = surface.volume() < 0 ? -1 : 1;
        for (int body = 0; body < clusters.length; body++) {
            volumes[clusters[body]] += outward * own[body];
        }
        return Arrays.stream(clusters)
                .map(cluster -> {
                    int at = 3 * probes[cluster];
                    int around = search.winding(x, body -> clusters[body] != cluster && !sheets.get(body))
                            .at(x[at], x[at + 1], x[at + 2]);
                    return Math.max(0, outward * around - (volumes[cluster] < 0 ? 1 : 0));
                })
                .toArray();
    }
}
