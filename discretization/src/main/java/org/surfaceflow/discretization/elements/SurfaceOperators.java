package org.surfaceflow.discretization.elements;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Operators;

/** What a flow sees. Everything is computed when first asked for, so a flow pays only for what it uses. */
public final class SurfaceOperators implements Operators {
    private final OrderedMesh mesh;
    private final Workers workers;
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

    public SurfaceOperators(OrderedMesh mesh, Workers workers) {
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
        return positions;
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
        double[] mass = mass();
        return Fields.dot(workers, mass, field) / Fields.sum(workers, mass);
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
    public double areaChange(double[] displacement) {
        return workers.sum(
                mesh.triangleCount,
                (from, to) -> TriangleKernels.areaChange(mesh.corners, positions, displacement, from, to));
    }

    @Override
    public Operators displacedBy(double[] displacement) {
        if (displaced == null) {
            displaced = new SurfaceOperators(mesh, workers);
        }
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
