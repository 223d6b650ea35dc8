package org.surfaceflow.flow.anisotropic;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.flow.Parameter;
import org.surfaceflow.flow.Symmetry;
import org.surfaceflow.flow.VelocityTerm;
import org.surfaceflow.geometry.Vector3;

/** V = Δμ, with μ the gradient of a surface energy that depends on the normal. A body relaxes to the Wulff shape. */
public final class AnisotropicSurfaceDiffusion implements FlowProvider {
    private static final String AXES_ARE = "it must be three numbers from 1e-30 to 1e30, such as 2x1x1";
    private static final Parameter<Vector3> AXES = Parameter.of(
            "axes",
            "Ellipsoidal anisotropy: the proportions of the Wulff shape along x, y and z, such as 2x1x1.",
            "1x1x1",
            AnisotropicSurfaceDiffusion::parseAxes);
    private static final Parameter<Double> CUBIC = Parameter.number(
                    "cubic", "Cubic anisotropy: b in 1 + b (nx^4 + ny^4 + nz^4). Below 0 it favours a cube.", 0)
            .requiring(
                    strength -> strength > -2.0 / 9 && strength < 1.0 / 3,
                    "between -2/9 and 1/3; beyond them the energy is not convex, the Wulff shape has sharp edges,"
                            + " and the flow is ill-posed");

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
        return List.of(AXES, CUBIC);
    }

    @Override
    public Flow create(Arguments arguments) {
        CrystalEnergy energy = new CrystalEnergy(arguments.get(AXES), arguments.get(CUBIC));
        return Flow.of(energy, VelocityTerm.of(4, energy.typicalStiffness(), Operators::stiffnessTimes))
                .conserving(Conservation.COMPONENT_VOLUMES)
                .withSymmetries(Symmetry.TRANSLATION);
    }

    private static Vector3 parseAxes(String text) {
        double[] axes;
        try {
            // Unlike Double.parseDouble, this takes neither "NaN" nor "1f".
            axes = Arrays.stream(text.split("x", -1))
                    .mapToDouble(axis -> new BigDecimal(axis).doubleValue())
                    .toArray();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(AXES_ARE, e);
        }
        if (axes.length != 3 || !Arrays.stream(axes).allMatch(axis -> axis >= 1e-30 && axis <= 1e30)) {
            throw new IllegalArgumentException(AXES_ARE);
        }
        return Vector3.at(axes, 0);
    }
}
