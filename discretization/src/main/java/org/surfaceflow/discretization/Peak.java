package org.surfaceflow.discretization;

import java.util.function.IntToDoubleFunction;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.geometry.Vector3;

/**
 * The largest value of something on a surface, and where it is.
 *
 * @param value the value
 * @param position a vertex there
 */
public record Peak(double value, Vector3 position) {
    static Peak overVertices(Workers workers, double[] positions, IntToDoubleFunction valueAt) {
        int vertex = workers.largestAt(positions.length / 3, valueAt);
        return new Peak(valueAt.applyAsDouble(vertex), Vector3.at(positions, vertex));
    }

    static Peak overTriangles(Workers workers, OrderedMesh mesh, double[] positions, IntToDoubleFunction valueAt) {
        int triangle = workers.largestAt(mesh.triangleCount, valueAt);
        return new Peak(valueAt.applyAsDouble(triangle), Vector3.at(positions, mesh.corners[3 * triangle]));
    }
}
