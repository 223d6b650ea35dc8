package org.surfaceflow.flow.anisotropic;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.surfaceflow.flow.Anisotropy;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Energy;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.Parameter;
import org.surfaceflow.flow.Symmetry;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/**
 * V = ∇·(b ∇μ), with μ the gradient of ∫γ(n) + ½ ε² ∫H², and a mobility b(n). A body relaxes to the Wulff shape, with
 * corners that are rounded over about the length ε.
 */
public final class AnisotropicSurfaceDiffusion implements FlowProvider {
    /** Of the size. */
    private static final double CORNER_SHARE = 0.04;

    private static final Parameter<Vector3> AXES = Parameter.of(
            "axes",
            "Ellipsoidal anisotropy: the proportions of the Wulff shape along the crystal's axes, such as 2x1x1.",
            "1x1x1",
            CrystalText::axes);
    private static final Parameter<Double> CUBIC = Parameter.number(
                    "cubic", "Cubic anisotropy: b in 1 + b (nx^4 + ny^4 + nz^4). Below 0 it favours a cube.", 0)
            .requiring(beta -> beta > -1, "above -1, or a face of the cube would have no energy");
    private static final Parameter<Map<Vector3, Double>> FACETS = Parameter.of(
            "facets",
            "Energies by Miller index, such as 100:1.155,111:1, in place of cubic.",
            "none",
            CrystalText::facets);
    private static final Parameter<Lattice> ORIENTATION = Parameter.of(
            "orientation",
            "The plane that faces +z, and perhaps a turn about z in degrees, such as 111:30.",
            "001",
            CrystalText::orientation);
    private static final Parameter<OptionalDouble> CORNER_LENGTH = Parameter.of(
            "corner-length",
            "The length over which corners are rounded; auto is 0 for a convex energy, and else 4% of the size.",
            "auto",
            CrystalText::length);
    private static final Parameter<Double> MOBILITY_CUBIC = Parameter.number(
                    "mobility-cubic", "b in the mobility 1 + b (nx^4 + ny^4 + nz^4).", 0)
            .requiring(beta -> beta > -1, "above -1, or a face of the cube would not move");

    @Override
    public String name() {
        return "anisotropic-surface-diffusion";
    }

    @Override
    public String description() {
        return "Surface diffusion of a crystal: relaxes to the Wulff shape; keeps each body's volume.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(AXES, CUBIC, FACETS, ORIENTATION, CORNER_LENGTH, MOBILITY_CUBIC);
    }

    @Override
    public Flow create(Arguments arguments) {
        Map<Vector3, Double> facets = arguments.get(FACETS);
        CubicTension cubic = new CubicTension(arguments.get(CUBIC));
        if (!facets.isEmpty() && cubic.beta() != 0) {
            throw new IllegalArgumentException("facets and cubic each give the whole energy, so choose one");
        }
        Lattice lattice = arguments.get(ORIENTATION);
        Anisotropy gamma =
                lattice.stretchedBy(arguments.get(AXES)).inSpace(facets.isEmpty() ? cubic : FacetedTension.of(facets));
        Stiffness stiffness = Stiffness.of(gamma);
        boolean hasCorners = !facets.isEmpty() || !cubic.isConvex();
        double size = hasCorners ? sizeOf(arguments.startingSurface()) : Double.POSITIVE_INFINITY;
        // ε² is an energy, so it goes with γ; then a multiple of γ changes only the speed.
        double corner =
                arguments.get(CORNER_LENGTH).orElse(hasCorners ? CORNER_SHARE * size * Math.sqrt(stiffness.mean()) : 0);
        if (hasCorners && corner == 0) {
            throw new IllegalArgumentException(
                    "with facets, or with cubic outside -2/9 to 1/3, the Wulff shape has sharp edges, and"
                            + " the flow is ill-posed without a positive corner-length");
        }
        Flow flow = corner == 0
                ? Flow.of(Energy.anisotropic(gamma), VelocityTerm.of(4, stiffness.typical(), Operators::diffusionTimes))
                : rounded(gamma, stiffness, corner, size);
        return withMobility(flow, new CubicTension(arguments.get(MOBILITY_CUBIC)), lattice)
                .conserving(Conservation.COMPONENT_VOLUMES)
                .withSymmetries(Symmetry.TRANSLATION);
    }

    /**
     * On a face of stiffness s, a ripple fades at the rate k⁴ (s + ε² k²). So where s is negative, the longer ones grow.
     * Between facets s is zero, and the pressure γ/size bends an edge over the length ∛(ε² size/γ).
     */
    private static Flow rounded(Anisotropy gamma, Stiffness stiffness, double corner, double size) {
        Energy energy = Energy.anisotropic(gamma).plus(Energy.bending(0).times(corner * corner));
        DoubleUnaryOperator rate = k -> k * k * k * k * (stiffness.typical() + corner * corner * k * k);
        double ridge = 2 * Math.PI * corner / Math.sqrt(Math.max(0, -stiffness.least()));
        double edge = 4 * Math.cbrt(corner * corner * size / stiffness.mean());
        return Flow.of(energy, VelocityTerm.of(rate, Operators::diffusionTimes)).resolving(Math.min(ridge, edge));
    }

    /** Returns 3 V/A, which is a sphere's radius and follows a film's thickness. A sheet on a pinned rim has no thickness. */
    private static double sizeOf(Surface input) {
        double thickness = 3 * Math.abs(input.volume()) / input.area();
        return (input.hasPins() && !input.connectivity().isClosed()) || thickness == 0
                ? input.size()
                : Math.min(input.size(), thickness);
    }

    private static Flow withMobility(Flow flow, CubicTension mobility, Lattice lattice) {
        if (mobility.beta() == 0) {
            return flow;
        }
        return flow.times(mobility.largest()).withMobility(surface -> {
            double[] normals = surface.normals();
            return surface.field(
                    vertex -> mobility.tension(lattice.toCrystal(Vector3.at(normals, vertex))) / mobility.largest());
        });
    }
}
