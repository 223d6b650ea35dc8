package org.surfaceflow.simulation.checkpoint;

import java.util.Arrays;
import java.util.BitSet;
import org.surfaceflow.discretization.Archive;
import org.surfaceflow.remeshing.mesh.Bits;

/**
 * An archive that is being saved or restored. One list of lines like {@code tau = entries.keep("tau", tau)} does both,
 * so the two cannot disagree. Saving stores the present value and returns it; restoring returns the stored one.
 */
public record Entries(Archive archive, boolean restores) {
    public static Entries saving(Archive archive) {
        return new Entries(archive, false);
    }

    public static Entries restoring(Archive archive) {
        return new Entries(archive, true);
    }

    public Entries section(String name) {
        return new Entries(archive.section(name), restores);
    }

    public double keep(String name, double value) {
        return holding(name, value).number(name);
    }

    public int keep(String name, int value) {
        return holding(name, value).count(name);
    }

    public long keep(String name, long value) {
        return holding(name, value).get(name, Long.class);
    }

    public String keep(String name, String value) {
        return holding(name, value).text(name);
    }

    public boolean keep(String name, boolean value) {
        return holding(name, value).flag(name);
    }

    public double[] keep(String name, double[] value) {
        return holding(name, value).numbers(name);
    }

    public BitSet keep(String name, BitSet value) {
        return Bits.of(Arrays.stream(holding(name, value.stream().toArray()).get(name, int[].class)));
    }

    public <E extends Enum<E>> E keep(String name, E value) {
        return Enum.valueOf(value.getDeclaringClass(), keep(name, value.name()));
    }

    private Archive holding(String name, Object value) {
        return restores ? archive : archive.put(name, value);
    }
}
