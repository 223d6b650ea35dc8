package org.surfaceflow.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.surfaceflow.discretization.flows.RimBehaviour;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.remeshing.sizing.Scales;

/** Whether a run's flow and mesh can do what its boundary asks. */
final class BoundaryCheck {
    /** The least radius of a footing, in edges. Below it a drop takes several times as many steps to come to rest. */
    private static final double FOOTING_EDGES = 2;

    private BoundaryCheck() {}

    /**
     * Returns what the user should know.
     *
     * @throws PluginException if the flow needs conditions at a rim that nobody has given
     */
    static List<String> warnings(Plan plan, Surface surface) {
        Wall wall = plan.wall();
        if (wall == null && surface.connectivity().isClosed()) {
            return List.of();
        }
        String flow = "flow '" + plan.model().flowName() + "'";
        RimBehaviour behaviour =
                RimBehaviour.of(plan.model().flow(), plan.placement().centre(), surface.size());
        if (behaviour.needsConditions()) {
            throw new PluginException(
                    flow
                            + " cannot run with rims or a wall: it depends on bending or on the Gaussian curvature, and would need further conditions there, such as the slope; close the surface and pin a part of it, or choose another flow",
                    null);
        }

        double tension = behaviour.tension().orElse(1);
        if (wall != null && wall.contactAngle() != 90 && Math.abs(tension - 1) > 0.01) {
            return List.of(
                    flow + " has the surface tension " + Text.rough(tension)
                            + ", and the wall's energy is -cos(angle) per area; so the surface will meet the wall at another angle than the one given");
        }
        return List.of();
    }

    /** Judges the spherical cap that the largest body would rest as. A flat cap is resolved at any angle. */
    static Optional<String> unresolvedAngle(Surface surface, Wall wall) {
        double angle = Math.toRadians(wall.contactAngle());
        double cosine = Math.cos(angle);
        double volume = Arrays.stream(surface.componentVolumes()).max().orElseThrow();
        double footing =
                Math.sin(angle) * Math.cbrt(3 * volume / (Math.PI * (2 - 3 * cosine + cosine * cosine * cosine)));
        double edge = Scales.edgeFor(surface.area(), surface.vertexCount());
        return cosine < 0 && footing < FOOTING_EDGES * edge
                ? Optional.of(
                        "the mesh cannot resolve the contact angle of " + Text.number(wall.contactAngle())
                                + " degrees: a drop of this volume rests on a disc of radius " + Text.rough(footing)
                                + ", which is under two edges; so the run may crawl, and the drop may leave the wall; a smaller edge length may help")
                : Optional.empty();
    }
}
