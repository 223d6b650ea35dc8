package org.surfaceflow.simulation.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.remeshing.mesh.EditableSurface;

/**
 * The vertices of a run's mesh that lie so near pins that no grid can mend them. Where a new mesh would have a fault
 * there, the present one is pinned instead, and the new one is made again.
 */
final class PinMargin {

    private final Surface surface;
    private final BitSet margin;
    private final BitSet faulty = new BitSet();

    /** Takes the width in edges. */
    PinMargin(Surface surface, int width) {
        this.surface = surface;
        margin = surface.hasPins()
                ? around(IntStream.range(0, surface.vertexCount()).filter(surface::isPinned), width)
                : new BitSet();
    }

    private BitSet around(IntStream vertices, int rings) {
        BitSet chosen = new BitSet();
        vertices.forEach(chosen::set);
        return chosen.isEmpty() || rings == 0 ? chosen : new EditableSurface(surface).around(chosen, rings);
    }

    void widen(BitSet vertices) {
        margin.or(vertices);
    }

    boolean holdsAny(int... vertices) {
        return Arrays.stream(vertices).anyMatch(margin::get);
    }

    void noteFault(int... vertices) {
        Arrays.stream(vertices).forEach(faulty::set);
    }

    boolean hasFaults() {
        return !faulty.isEmpty();
    }

    /** Returns the free vertices at the faults, or if those are all pinned, the ones next to them. */
    BitSet toPin() {
        BitSet at = free(faulty);
        return at.isEmpty() ? free(around(faulty.stream(), 1)) : at;
    }

    private BitSet free(BitSet vertices) {
        BitSet free = new BitSet();
        vertices.stream().filter(vertex -> !surface.isPinned(vertex)).forEach(free::set);
        return free;
    }
}
