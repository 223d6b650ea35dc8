package org.surfaceflow.flow.helfrich;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** Flattens each body along its thinnest direction, at its own area, until it has a reduced volume. */
final class Deflation {
    private static final Vector3 UP = new Vector3(0, 0, 1);

    private final Surface input;
    private final Vector3[] centres;
    private final Vector3[] axes;

    private Deflation(Surface input) {
        this.input = input;
        centres = new Vector3[input.connectivity().componentCount()];
        axes = new Vector3[centres.length];
        double[] masses = input.vertexAreas();
        double[] areas = input.componentAreas();
        Arrays.fill(centres, Vector3.ZERO);
        for (int vertex = 0; vertex < masses.length; vertex++) {
            int body = bodyOf(vertex);
            centres[body] = centres[body].plus(input.position(vertex).times(masses[vertex] / areas[body]));
        }
        double[] normals = input.vertexNormals();
        double[][] tensors = new double[axes.length][9];
        for (int vertex = 0; vertex < masses.length; vertex++) {
            for (int k = 0; k < 9; k++) {
                tensors[bodyOf(vertex)][k] += masses[vertex]
                        / areas[bodyOf(vertex)]
                        * normals[3 * vertex + k / 3]
                        * normals[3 * vertex + k % 3];
            }
        }
        Arrays.setAll(axes, body -> thinnest(tensors[body]));
    }

    static Surface of(Surface input, double reducedVolume) {
        double least = Arrays.stream(reducedVolumes(input)).min().orElseThrow();
        if (least < (1 - 1e-9) * reducedVolume) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT, "reduced-volume can only deflate, and a body of the input has %.6g already", least));
        }
        Deflation deflation = new Deflation(input);
        // Bisection on the factor along the axis, to the last bit.
        double[] factors = new double[deflation.axes.length];
        Arrays.fill(factors, 0.5);
        for (int bit = 2; bit <= 52; bit++) {
            double[] reached = reducedVolumes(deflation.stretched(factors, body -> 1));
            double step = Math.scalb(1.0, -bit);
            Arrays.setAll(factors, body -> factors[body] + (reached[body] < reducedVolume ? step : -step));
        }
        double[] wanted = input.componentAreas();
        double[] left = deflation.stretched(factors, body -> 1).componentAreas();
        return deflation.stretched(factors, body -> Math.sqrt(wanted[body] / left[body]));
    }

    private static double[] reducedVolumes(Surface surface) {
        double[] areas = surface.componentAreas();
        double[] volumes = surface.componentVolumes();
        return IntStream.range(0, areas.length)
                .mapToDouble(body -> 6 * Math.abs(volumes[body]) / areas[body] * Math.sqrt(Math.PI / areas[body]))
                .toArray();
    }

    /** Returns the direction that the normals favour, by the power method; or z if that does as well, as on a sphere. */
    private static Vector3 thinnest(double[] tensor) {
        Vector3 axis = new Vector3(1, Math.E, Math.PI);
        for (int power = 0; power < 1000; power++) {
            axis = times(tensor, axis).unit();
        }
        return times(tensor, UP).dot(UP) > 0.99 * times(tensor, axis).dot(axis) ? UP : axis;
    }

    private static Vector3 times(double[] tensor, Vector3 v) {
        return new Vector3(
                Vector3.at(tensor, 0).dot(v),
                Vector3.at(tensor, 1).dot(v),
                Vector3.at(tensor, 2).dot(v));
    }

    private Surface stretched(double[] factors, IntToDoubleFunction scale) {
        double[] positions = input.positions();
        for (int vertex = 0; vertex < input.vertexCount(); vertex++) {
            int body = bodyOf(vertex);
            Vector3 offset = input.position(vertex).minus(centres[body]);
            Vector3 flat = offset.plus(axes[body].times((factors[body] - 1) * offset.dot(axes[body])));
            centres[body].plus(flat.times(scale.applyAsDouble(body))).storeAt(positions, vertex);
        }
        return input.withPositions(positions);
    }

    private int bodyOf(int vertex) {
        return input.connectivity().componentOf(vertex);
    }
}
