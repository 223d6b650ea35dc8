package org.surfaceflow.discretization;

import java.util.Arrays;
import java.util.function.Supplier;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.geometry.Vector3;

/** Weighs the error and the motion of the step that an iteration has just solved, each by the {@link ErrorNorm}. */
record StepErrors(
        StepIteration iteration,
        StepRequest request,
        SurfaceState start,
        OrderedMesh mesh,
        Flow flow,
        Workers workers) {
    /** A resting body has no extrapolation to subtract, so its estimate is all of its motion, sliding included. */
    private static final double RESTING_WEIGHT = 0.05;

    /** Returns the larger error of the shape and of the species. Only a step without a history needs the load at its start. */
    Peak error(Prediction prediction, Supplier<double[]> startLoad) {
        if (!request.adaptive()) {
            return new Peak(0, Vector3.at(start.positions, 0));
        }
        Peak ofShape = ofDistances(
                prediction.isEmpty()
                        ? iteration.firstError(request, startLoad.get())
                        : iteration.localError(request, prediction));
        Peak ofSpecies = flow.species().isEmpty() ? ofShape : ofShares(iteration.species.error());
        return ofSpecies.value() > ofShape.value() ? ofSpecies : ofShape;
    }

    double motion(double[] normalVelocity) {
        if (!request.adaptive()) {
            return 0;
        }
        double ofShape = request.tau() * ofDistances(normalVelocity.clone()).value();
        return flow.species().isEmpty()
                ? ofShape
                : Math.max(ofShape, ofShares(iteration.species.motion()).value());
    }

    /** Returns how much a field of distances counts, relative to the size of the body where it is. Overwrites it. */
    private Peak ofDistances(double[] distances) {
        double[] weights = Arrays.stream(start.componentSizes)
                .map(size -> size < request.restingSize() ? RESTING_WEIGHT / size : 1 / start.yardstick(size))
                .toArray();
        for (int vertex = 0; vertex < distances.length; vertex++) {
            distances[vertex] = Math.abs(distances[vertex]) * weights[mesh.components[vertex]];
        }
        return ofShares(distances);
    }

    private Peak ofShares(double[] shares) {
        // A small body's error fades like a tip's only if the body keeps its volume.
        double mean = flow.conservation() == Conservation.COMPONENT_VOLUMES
                ? ErrorNorm.largestMean(shares, iteration.mass(), vertex -> 0, 1)
                : ErrorNorm.largestMean(
                        shares, iteration.mass(), vertex -> mesh.components[vertex], mesh.componentCount);
        Peak peak = Peak.overVertices(workers, start.positions, vertex -> shares[vertex]);
        return new Peak(ErrorNorm.of(peak.value(), mean), peak.position());
    }
}
