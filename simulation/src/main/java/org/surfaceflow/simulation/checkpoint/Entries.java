package org.surfaceflow.simulation.checkpoint;

import org.surfaceflow.discretization.Archive;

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

    public boolean keep(String name, boolean value) {
        return holding(name, value).flag(name);
    }

    public double[] keep(String name, double[] value) {
        return holding(name, value).numbers(name);
    }

    public <E extends Enum<E>> E keep(String name, E value) {
        return Enum.valueOf(
                value.getDeclaringClass(), holding(name, value.name()).text(name));
    }

    private Archive holding(String name, Object value) {
        return restores ? archive : archive.put(name, value);
    }
}
