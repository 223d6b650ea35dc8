package org.surfaceflow.flow;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;

/**
 * The piecewise linear finite element operators that a flow is written in. The stepper implements this interface, and
 * may add methods to it; plugins only call it.
 *
 * <p>A <em>field</em> is an array with one value for each vertex, and a <em>vector field</em> has x, y and z for each.
 * Lengths are in the user's units, but the origin and the numbering are the stepper's own. Every array is lent: keep
 * none beyond the call that was given these operators, and write only to those from {@link #newField()} and {@link
 * #newVectorField()}. In return, no field is allocated while a step iterates.
 *
 * <p>Within a step, mass and stiffness belong to an estimate of the surface in the middle of the step, and {@link
 * #positions()} are the unknown positions there. Whatever a flow derives from the positions is thereby implicit, and
 * second order in time. In {@link Energy#value}, {@link Energy#change} and {@link Constraint#values} they all belong to one surface.
 *
 * <p>Volumes and fluxes close each rim of an open surface by a cone. Within a load, a pinned vertex has no stiffness,
 * and only a trace of its mass.
 */
public interface Operators {
    /** Returns the number of vertices. */
    int vertexCount();

    /** Returns three vertices for each triangle, counterclockwise seen from outside. */
    int[] corners();

    /** Returns the connected component of each vertex, numbered from 0. */
    int[] components();

    /** Returns the vector field of positions about the stepper's own origin: for differences, and not for places. */
    double[] positions();

    /** Returns where a vertex is in the user's space. */
    Vector3 place(int vertex);

    /** Returns the time that goes with the positions. A flow that asks for it is never taken to be at rest. */
    double time();

    /** Returns the vector field of outward unit normals. */
    double[] normals();

    /** Returns the lumped mass m: a third of the area of the triangles at each vertex. */
    double[] mass();

    /** Returns H, the sum of the principal curvatures, which is +2/R on a sphere. */
    double[] meanCurvature();

    /**
     * Returns the area's gradient μ: what the area gains for each unit of volume that a vertex sweeps. It is H to
     * within the error of the mesh. A flow that is built on it lowers the area of the very polyhedron, all the way to
     * rest.
     */
    double[] areaGradient();

    /** Returns K, the product of the principal curvatures. It is implicit, so it may lead a velocity. */
    double[] gaussianCurvature();

    /** Returns 2π less the angles at each vertex: K, integrated. Like the mass, it is that of the estimated surface. */
    double[] angleDefect();

    /** Returns whether a vertex stays where it is. */
    boolean isPinned(int vertex);

    /** Returns the next vertex along a rim, be that pinned or on a wall; −1 for a vertex that is on none. */
    int nextOnRim(int vertex);

    /**
     * Returns the wall, if the flow has no tension that could set the contact angle there. A bending energy must then hold
     * that angle. At all other rims it leaves the slope free.
     */
    Optional<Wall> clampingWall();

    /** Returns A f, with the cotangent stiffness A: the weak form of −Δf. It sums to zero over each component. */
    double[] stiffnessTimes(double[] field);

    /** Returns ∇f along the surface, as a vector field: the mean of the triangles' gradients, weighted by area. */
    double[] surfaceGradient(double[] field);

    /**
     * Returns the field f for which a {@link #massTimes}(f) + b {@link #stiffnessTimes}(f) is the load, to about twelve
     * digits. The run's back end does the work. Neither factor may be negative. With a = 0, the load's mean is left out on
     * each body, and f has the mean zero there.
     */
    double[] solve(double a, double b, double[] load);

    /**
     * Returns the concentration of one of the flow's {@link Species}. On a {@linkplain #displacedBy displaced} surface
     * each vertex has kept its amount, so an energy's gradient is that at fixed amounts.
     */
    double[] concentration(String species);

    /** Returns the flow's {@link Mobility} b, which is 1 unless it has one. Only a load may ask for it. */
    double[] mobility();

    /**
     * Returns the weak form of −∇·(b ∇f), with the flow's mobility: the load of diffusion along the surface. Like
     * {@link #stiffnessTimes}, it sums to zero over each component, and f times it is never negative.
     */
    double[] diffusionTimes(double[] field);

    /** Returns m f, with the lumped mass: the load of the inward speed f. */
    default double[] massTimes(double[] field) {
        double[] mass = mass();
        return field(vertex -> mass[vertex] * field[vertex]);
    }

    /**
     * Returns M f, with the consistent mass matrix M. Within a load it is {@link #massTimes}, since the stepper blends
     * the two masses itself, unless the run has the paper's settings.
     */
    double[] consistentMassTimes(double[] field);

    /** Returns the mean of a field over the whole surface, weighted by area. */
    double mean(double[] field);

    /** Returns the integral of a field over the whole surface, Σ m f. */
    double integral(double[] field);

    /** Returns the sum of a field over the vertices of each body. Of {@link #massTimes}, that is its integral. */
    double[] bodySums(double[] field);

    /**
     * Returns ∫ F·normal, for a vector field F that is a function of place. That is the integral of div F over the
     * enclosed region. It is exact where F is quadratic.
     */
    double flux(UnaryOperator<Vector3> vectorAt);

    /** Returns v<sub>i</sub> · normal<sub>i</sub> / m<sub>i</sub>, which turns ∂E/∂position into a gradient μ. */
    double[] normalDensity(double[] vectorField);

    /** Returns the area of the surface at {@link #positions()}. */
    double area();

    /** Returns the volume that the surface at {@link #positions()} encloses. */
    double volume();

    /** Returns the volume of each body; a cavity's is negative. */
    double[] bodyVolumes();

    /** Returns the change of {@link #area()} under a displacement, free of cancellation. */
    double areaChange(double[] displacement);

    /** Returns the operators of the surface at {@link #positions()} plus a displacement, valid until the next call. */
    Operators displacedBy(double[] displacement);

    /** Returns a field of zeros to write to. */
    double[] newField();

    /** Returns a vector field of zeros to write to. */
    double[] newVectorField();

    /** Returns the field with the given value at each vertex. */
    default double[] field(IntToDoubleFunction valueAt) {
        double[] field = newField();
        for (int vertex = 0; vertex < field.length; vertex++) {
            field[vertex] = valueAt.applyAsDouble(vertex);
        }
        return field;
    }
}
