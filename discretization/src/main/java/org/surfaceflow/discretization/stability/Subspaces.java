package org.surfaceflow.discretization.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * A {@link Subspace} for each of some parts of a surface, which J does not couple. One reading of J serves them all, and
 * each part gets the answer that it would get alone.
 */
final class Subspaces {
    /** The parts' answers side by side, with a value for each part. */
    @SuppressWarnings("ArrayRecordComponent")
    record Answers(double[] values, double[] field, double[] residual) {}

    private final int vertexCount;
    private final int[][] members;
    private final List<Subspace> subspaces = new ArrayList<>();
    private final UnaryOperator<double[]> map;
    private int readingsLeft;

    /** Takes the part of each vertex; parts are numbered from 0. */
    Subspaces(int readings, int[] parts, double[] mass, UnaryOperator<double[]> map) {
        this.map = map;
        readingsLeft = readings;
        vertexCount = parts.length;
        int[] counts = new int[Arrays.stream(parts).max().orElseThrow() + 1];
        for (int part : parts) {
            counts[part]++;
        }
        members = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int vertex = vertexCount - 1; vertex >= 0; vertex--) {
            members[parts[vertex]][--counts[parts[vertex]]] = vertex;
        }
        for (int part = 0; part < members.length; part++) {
            subspaces.add(new Subspace(readings, gather(mass, part)));
        }
    }

    /** Returns whether there was a reading left for a field, and it had anything new for any part. */
    boolean add(double[] field) {
        double[] added = new double[vertexCount];
        BitSet grown = new BitSet();
        for (int part = 0; part < members.length && readingsLeft > 0; part++) {
            double[] own = gather(field, part);
            if (subspaces.get(part).add(own)) {
                grown.set(part);
                scatter(own, part, added);
            }
        }
        if (grown.isEmpty()) {
            return false;
        }
        readingsLeft--;
        double[] image = map.apply(added);
        grown.stream().forEach(part -> subspaces.get(part).addImage(gather(image, part)));
        return true;
    }

    Answers rightmost() {
        return joined(part -> subspaces.get(part).rightmost());
    }

    Answers balancing(double[] side) {
        return joined(part -> subspaces.get(part).balancing(gather(side, part)));
    }

    private Answers joined(IntFunction<Subspace.Answer> answerOf) {
        Answers all = new Answers(new double[members.length], new double[vertexCount], new double[vertexCount]);
        for (int part = 0; part < members.length; part++) {
            Subspace.Answer answer = answerOf.apply(part);
            all.values[part] = answer.value();
            scatter(answer.field(), part, all.field);
            scatter(answer.residual(), part, all.residual);
        }
        return all;
    }

    private double[] gather(double[] field, int part) {
        int[] vertices = members[part];
        double[] own = new double[vertices.length];
        for (int k = 0; k < own.length; k++) {
            own[k] = field[vertices[k]];
        }
        return own;
    }

    private void scatter(double[] own, int part, double[] field) {
        int[] vertices = members[part];
        for (int k = 0; k < own.length; k++) {
            field[vertices[k]] = own[k];
        }
    }
}
