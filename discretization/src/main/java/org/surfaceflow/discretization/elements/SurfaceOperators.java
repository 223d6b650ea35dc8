package org.surfaceflow.discretization.elements;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.CompensatedSum;
import org.surfaceflow.kernel.measure.VolumeOffset;

/** What a flow sees. Everything is computed when first asked for, so a flow pays only for what it uses. */
public final class SurfaceOperators implements Operators {
    private final OrderedMesh mesh;
    private final Workers workers;
    private final Frame frame;
    private final FieldPool fields;
    private final FieldPool vectorFields;

    private double[] positions = {};
    private double[] elementPositions = {};
    private double @Nullable [] normals;
    private @Nullable FiniteElements elements;
    private boolean assembled;
    private boolean usedConsistentMass;
    private double @Nullable [] curvature;
    private double @Nullable [] defect;
    private boolean defectKnown;
    private @Nullable SurfaceOperators displaced;
    private @Nullable VolumeOffset volumes;
    private double time;

    public SurfaceOperators(OrderedMesh mesh, Workers workers) {
        this(mesh, workers, new Frame(Vector3.ZERO));
    }

    public SurfaceOperators(OrderedMesh mesh, Workers workers, Frame frame) {
        this.frame = frame;
        this.mesh = mesh;
        this.workers = workers;
        fields = new FieldPool(mesh.vertexCount);
        vectorFields = new FieldPool(3 * mesh.vertexCount);
    }

    /** Puts all operators on the surface with these positions, which must stay as they are meanwhile. */
    public void placeOn(double[] surface) {
        elementPositions = surface;
        assembled = false;
        defectKnown = false;
        readAt(surface, null);
    }

    /** Keeps mass and stiffness, but takes other positions and, if given, normals. */
    public void readAt(double[] newPositions, double @Nullable [] newNormals) {
        positions = newPositions;
        normals = newNormals;
        reclaim();
    }

    public void setTime(double newTime) {
        time = newTime;
    }

    /** Returns the positions, without counting as a flow's call for them. */
    public double[] ownPositions() {
        return positions;
    }

    /** Returns the size of the coordinates in the user's space, or in the stepper's if they are larger there. */
    public double largestCoordinate() {
        return Arrays.stream(positions).map(Math::abs).max().orElseThrow() + frame.origin.length();
    }

    /** Returns new operators on the same surface in the same place, whose own origin lies at a position of these. */
    public SurfaceOperators seenFrom(Vector3 origin) {
        SurfaceOperators other = new SurfaceOperators(mesh, workers, new Frame(frame.origin.plus(origin)));
        double[] shifted = new double[positions.length];
        for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
            Vector3.at(positions, vertex).minus(origin).storeAt(shifted, vertex);
        }
        other.time = time;
        other.placeOn(shifted);
        return other;
    }

    /** Takes back every array that was lent. */
    public void reclaim() {
        curvature = null;
        usedConsistentMass = false;
        fields.reclaim();
        vectorFields.reclaim();
    }

    /** Returns whether the flow has applied the consistent mass since the last {@link #reclaim()}. */
    public boolean usedConsistentMass() {
        return usedConsistentMass;
    }

    public FiniteElements elements() {
        if (elements == null) {
            elements = new FiniteElements(mesh, workers);
        }
        if (!assembled) {
            elements.assemble(elementPositions);
            assembled = true;
        }
        return elements;
    }

    @Override
    public int vertexCount() {
        return mesh.vertexCount;
    }

    public int bodyCount() {
        return mesh.componentCount;
    }

    @Override
    public int[] corners() {
        return mesh.corners;
    }

    @Override
    public int[] components() {
        return mesh.components;
    }

    @Override
    public double[] positions() {
        frame.positionsRead = true;
        return positions;
    }

    @Override
    public Vector3 place(int vertex) {
        return frame.origin.plus(Vector3.at(positions, vertex));
    }

    @Override
    public double time() {
        frame.timeRead = true;
        return time;
    }

    @Override
    public double[] normals() {
        return normals != null ? normals : elements().normals;
    }

    @Override
    public double[] mass() {
        return elements().mass;
    }

    @Override
    public double[] meanCurvature() {
        if (curvature == null) {
            curvature = fields.borrow();
            elements().meanCurvature(positions, normals(), curvature);
        }
        return curvature;
    }

    @Override
    public double[] gaussianCurvature() {
        double[] mass = mass();
        double[] result = fields.borrow();
        workers.forEach(result.length, (from, to) -> {
            TriangleKernels.angleDefect(mesh, positions, result, from, to);
            for (int vertex = from; vertex < to; vertex++) {
                result[vertex] /= mass[vertex];
            }
        });
        return result;
    }

    @Override
    public double[] angleDefect() {
        double[] result = defect != null ? defect : new double[mesh.vertexCount];
        if (!defectKnown) {
            workers.forEach(
                    result.length, (from, to) -> TriangleKernels.angleDefect(mesh, elementPositions, result, from, to));
            defect = result;
            defectKnown = true;
        }
        return result;
    }

    @Override
    public double[] stiffnessTimes(double[] field) {
        double[] result = fields.borrow();
        elements().stiffnessTimes(field, result);
        return result;
    }

    @Override
    public double[] consistentMassTimes(double[] field) {
        double[] result = fields.borrow();
        usedConsistentMass = true;
        elements().consistentMassTimes(field, result);
        return result;
    }

    @Override
    public double mean(double[] field) {
        return integral(field) / Fields.sum(workers, mass());
    }

    @Override
    public double integral(double[] field) {
        return Fields.dot(workers, mass(), field);
    }

    @Override
    public double[] bodySums(double[] field) {
        CompensatedSum[] sums = new CompensatedSum[mesh.componentCount];
        Arrays.setAll(sums, body -> new CompensatedSum());
        for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
            sums[mesh.components[vertex]].add(field[vertex]);
        }
        return Arrays.stream(sums).mapToDouble(CompensatedSum::value).toArray();
    }

    /** The rule of the edges' midpoints; each edge is met once, with both its triangles. */
    @Override
    public double flux(UnaryOperator<Vector3> vectorAt) {
        CompensatedSum sum = new CompensatedSum();
        for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
            int first = mesh.ringStarts[vertex];
            int degree = mesh.ringStarts[vertex + 1] - first;
            Vector3 from = Vector3.at(positions, vertex);
            for (int k = 0; k < degree; k++) {
                if (mesh.rings[first + k] > vertex) {
                    Vector3 edge = Vector3.at(positions, mesh.rings[first + k]).minus(from);
                    Vector3 across = Vector3.at(positions, mesh.rings[first + (k + 1) % degree])
                            .minus(Vector3.at(positions, mesh.rings[first + (k + degree - 1) % degree]));
                    sum.add(vectorAt.apply(frame.origin.plus(from.plus(edge.times(0.5))))
                            .dot(edge.cross(across)));
                }
            }
        }
        return sum.value() / 6;
    }

    @Override
    public double[] normalDensity(double[] vectorField) {
        double[] mass = mass();
        double[] directions = normals();
        double[] result = fields.borrow();
        for (int vertex = 0; vertex < result.length; vertex++) {
            result[vertex] = Fields.dotAt(vectorField, directions, vertex) / mass[vertex];
        }
        return result;
    }

    @Override
    public double area() {
        return workers.sum(mesh.triangleCount, (from, to) -> TriangleKernels.area(mesh.corners, positions, from, to));
    }

    @Override
    public double volume() {
        return CompensatedSum.of(bodyVolumes());
    }

    @Override
    public double[] bodyVolumes() {
        VolumeOffset measure = volumes != null ? volumes : new VolumeOffset(mesh.fans, mesh.components, workers);
        volumes = measure;
        measure.measure(positions);
        return measure.volumes();
    }

    @Override
    public double areaChange(double[] displacement) {
        return workers.sum(
                mesh.triangleCount,
                (from, to) -> TriangleKernels.areaChange(mesh.corners, positions, displacement, from, to));
    }

    @Override
    public SurfaceOperators displacedBy(double[] displacement) {
        if (displaced == null) {
            displaced = new SurfaceOperators(mesh, workers, frame);
        }
        displaced.time = time;
        double[] moved = vectorFields.borrow();
        Fields.addScaled(workers, positions, 1, displacement, moved);
        displaced.placeOn(moved);
        return displaced;
    }

    @Override
    public double[] newField() {
        double[] field = fields.borrow();
        Arrays.fill(field, 0);
        return field;
    }

    @Override
    public double[] newVectorField() {
        double[] field = vectorFields.borrow();
        Arrays.fill(field, 0);
        return field;
    }
}
