package org.surfaceflow.discretization.elements;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.discretization.threads.Fields;
import org.surfaceflow.discretization.threads.Workers;
import org.surfaceflow.flow.Operators;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.kernel.measure.CompensatedSum;
import org.surfaceflow.kernel.measure.RimCones;
import org.surfaceflow.kernel.measure.VolumeOffset;

/** What a flow sees. Everything is computed when first asked for, so a flow pays only for what it uses. */
public final class SurfaceOperators implements Operators {
    private static final double[] NO_SHARES = {};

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

    /** That of the term which is being computed, if any. */
    private @Nullable Blend inLoad;

    private double @Nullable [] defect;
    private boolean defectKnown;
    private @Nullable SurfaceOperators displaced;
    private @Nullable VolumeOffset volumes;
    private @Nullable ExactSolve exact;
    private Amounts amounts = Amounts.NONE;
    private double time;
    private @Nullable MobilityField mobility;
    private boolean mobilityKnown;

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
        mobilityKnown = false;
        readAt(surface, null);
    }

    /** Keeps mass and stiffness, but takes other positions and, if given, normals. */
    public void readAt(double[] newPositions, double @Nullable [] newNormals) {
        positions = newPositions;
        normals = newNormals;
        reclaim();
    }

    /** Sets what the vertices hold, wherever they are placed. */
    public void carry(Amounts held) {
        amounts = held;
    }

    public Amounts amounts() {
        return amounts;
    }

    public void setTime(double newTime) {
        time = newTime;
    }

    /** Takes the mobility of a flow of some order, unless it has since the operators were placed. */
    public void takeMobility(int order, Supplier<double[]> values) {
        if (!mobilityKnown) {
            mobility = mobility != null ? mobility : new MobilityField(mesh, workers);
            mobility.set(values.get(), order, elementPositions);
            if (blends()) {
                mobility.elements.confineBlend(mobility.values);
            }
            mobilityKnown = true;
        }
    }

    /** Returns the {@linkplain MobilityField#shares shares} of the mobility last taken; none if the flow has none. */
    public double[] mobilityShares() {
        return mobility != null ? mobility.shares : NO_SHARES;
    }

    /** Returns the elements through which a load flows. */
    FiniteElements conducting() {
        return (mobility != null ? mobility.elements : elements()).withoutPins();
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
        SurfaceOperators other =
                new SurfaceOperators(mesh, workers, new Frame(frame.origin.plus(origin), frame.published));
        double[] shifted = new double[positions.length];
        for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
            Vector3.at(positions, vertex).minus(origin).storeAt(shifted, vertex);
        }
        other.time = time;
        other.amounts = amounts;
        other.frame.resolvents = frame.resolvents;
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

    /**
     * Computes a term of a load. Meanwhile the mass and the stiffness leave out the pinned vertices, and the mean
     * curvature is the μ that the area would be handed; so a load may read it in place of its gradient.
     */
    public double[] load(Blend blend, double[] gradient, UnaryOperator<double[]> term) {
        double[] load;
        inLoad = blend;
        try {
            load = copyOf(term.apply(blended(blend, gradient)));
        } finally {
            inLoad = null;
        }
        mesh.pins.handBack(load);
        if (!frame.published) {
            blend.ofLoad(this, load, fields.borrow());
        }
        return load;
    }

    /** Returns μ as a term is handed it: blended, and extended to the pinned vertices. */
    private double[] blended(Blend blend, double[] gradient) {
        double[] result = copyOf(gradient);
        if (!frame.published) {
            blend.ofGradient(this, gradient, result);
        }
        mesh.pins.extend(result);
        return result;
    }

    /** Returns whether loads have the blended mass. */
    public boolean blends() {
        return !frame.published;
    }

    public OrderedMesh mesh() {
        return mesh;
    }

    /** Returns a copy of a field. */
    public double[] copyOf(double[] field) {
        double[] copy = fields.borrow();
        System.arraycopy(field, 0, copy, 0, copy.length);
        return copy;
    }

    /** Returns a gradient μ with that of the wall's energy added, and extended to the pinned vertices. */
    public double[] withBoundary(double[] gradient) {
        if (mesh.isFree()) {
            return gradient;
        }
        double[] sum = copyOf(gradient);
        for (int vertex : mesh.contactLine.vertices) {
            sum[vertex] += densityOnRim(mesh.contactLine.gradient(positions, vertex), vertex)
                    / (frame.published ? 1 : elements().flatness[vertex]);
        }
        mesh.pins.extend(sum);
        return sum;
    }

    private double densityOnRim(Vector3 force, int vertex) {
        return force.dot(mesh.contactLine.lift(Vector3.at(normals(), vertex))) / elements().mass[vertex];
    }

    /** Returns the normals, with their lifts in their place on a rim that slides. */
    public double[] lifts() {
        if (mesh.contactLine.isEmpty()) {
            return normals();
        }
        double[] lifts = vectorFields.borrow();
        System.arraycopy(normals(), 0, lifts, 0, lifts.length);
        mesh.contactLine.toLifts(lifts);
        return lifts;
    }

    /** Returns the motion of each vertex that sweeps as much volume as its mass. */
    public double[] unitSweeps() {
        double[] sweeps = lifts().clone();
        double[] flatness = elements().flatness;
        Arrays.setAll(sweeps, i -> sweeps[i] / flatness[i / 3]);
        return sweeps;
    }

    private FiniteElements shownElements() {
        return inLoad != null ? elements().withoutPins() : elements();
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
    public boolean isPinned(int vertex) {
        return mesh.pins.has(vertex);
    }

    @Override
    public int nextOnRim(int vertex) {
        return mesh.fans.open()[vertex] ? mesh.rings[mesh.ringStarts[vertex]] : -1;
    }

    @Override
    public Optional<Wall> clampingWall() {
        return mesh.contactLine.clamp.map(
                wall -> new Wall(wall.normal(), wall.offset() + wall.normal().dot(frame.origin), wall.contactAngle()));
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
        return shownElements().mass;
    }

    @Override
    public double[] meanCurvature() {
        return inLoad != null ? areaGradient() : curvature();
    }

    private double[] curvature() {
        if (curvature == null) {
            curvature = fields.borrow();
            elements().meanCurvature(positions, lifts(), curvature);
            if (!mesh.contactLine.mirrors()) {
                for (int vertex : mesh.contactLine.vertices) {
                    curvature[vertex] = densityOnRim(mesh.contactLine.areaGradient(positions, vertex), vertex);
                }
            }
        }
        return curvature;
    }

    @Override
    public double[] areaGradient() {
        double[] gradient = perSweptVolume(curvature());
        return inLoad != null ? blended(inLoad, withBoundary(gradient)) : gradient;
    }

    /** Turns a density per unit of mass into one per unit of the volume that the vertex sweeps. */
    private double[] perSweptVolume(double[] density) {
        if (frame.published) {
            return density;
        }
        double[] flatness = elements().flatness;
        double[] result = fields.borrow();
        for (int vertex = 0; vertex < result.length; vertex++) {
            result[vertex] = density[vertex] / flatness[vertex];
        }
        return result;
    }

    @Override
    public double[] gaussianCurvature() {
        frame.gaussianCurvatureRead = true;
        double[] mass = elements().mass;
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
        frame.angleDefectRead = true;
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
        shownElements().stiffnessTimes(field, result);
        return result;
    }

    @Override
    public double[] surfaceGradient(double[] field) {
        double[] gradients = newVectorField();
        TriangleKernels.addGradients(mesh.corners, positions, field, gradients);
        double[] mass = elements().mass, unit = normals();
        for (int vertex = 0; vertex < mass.length; vertex++) {
            Vector3 sum = Vector3.at(gradients, vertex), normal = Vector3.at(unit, vertex);
            sum.minus(normal.times(normal.dot(sum)))
                    .times(1 / (3 * mass[vertex]))
                    .storeAt(gradients, vertex);
        }
        return gradients;
    }

    @Override
    public double[] solve(double a, double b, double[] load) {
        exact = exact != null ? exact : new ExactSolve(mesh, workers);
        double[] field = newField();
        exact.solve(shownElements(), inLoad != null && !mesh.pins.isEmpty(), frame.resolvents, a, b, load, field);
        return field;
    }

    @Override
    public double[] concentration(String species) {
        int index = amounts.names().indexOf(species), count = amounts.names().size();
        if (index < 0) {
            throw new IllegalArgumentException(
                    "the flow carries no species '" + species + "'; it has " + amounts.names());
        }
        double[] held = amounts.values(), mass = elements().mass;
        return field(vertex -> held[count * vertex + index] / mass[vertex]);
    }

    @Override
    public double[] mobility() {
        return mobility != null ? mobility.values : field(vertex -> 1);
    }

    @Override
    public double[] diffusionTimes(double[] field) {
        double[] result = fields.borrow();
        conducting().stiffnessTimes(field, result);
        return result;
    }

    @Override
    public double[] consistentMassTimes(double[] field) {
        if (inLoad != null && !frame.published) {
            return massTimes(field);
        }
        double[] result = fields.borrow();
        usedConsistentMass = true;
        shownElements().consistentMassTimes(field, result);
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

    /** The rule of the edges' midpoints; each edge is met once, with its triangles. A cone closes each rim. */
    @Override
    public double flux(UnaryOperator<Vector3> vectorAt) {
        CompensatedSum sum = new CompensatedSum();
        for (int vertex = 0; vertex < mesh.vertexCount; vertex++) {
            Vector3 from = Vector3.at(positions, vertex);
            for (int k = mesh.ringStarts[vertex]; k < mesh.ringStarts[vertex + 1]; k++) {
                if (mesh.rings[k] > vertex) {
                    Vector3 across = ringPosition(vertex, k + 1).minus(ringPosition(vertex, k - 1));
                    sum.add(fluxAt(from, ringPosition(vertex, k), across, vectorAt));
                }
            }
        }
        for (int[] rim : mesh.rims) {
            Vector3 centre = Vector3.at(RimCones.centre(rim, positions), 0);
            for (int k = 0; k < rim.length; k++) {
                Vector3 here = Vector3.at(positions, rim[k]);
                Vector3 next = Vector3.at(positions, rim[(k + 1) % rim.length]);
                Vector3 previous = Vector3.at(positions, rim[(k + rim.length - 1) % rim.length]);
                sum.add(fluxAt(next, here, centre.minus(next), vectorAt));
                sum.add(fluxAt(centre, here, previous.minus(next), vectorAt));
            }
        }
        return sum.value() / 6;
    }

    /**
     * Returns a neighbour, going round a closed fan. Beyond an open one it is the vertex itself, which spans no
     * triangle.
     */
    private Vector3 ringPosition(int vertex, int k) {
        int first = mesh.ringStarts[vertex];
        int wrapped = first + Math.floorMod(k - first, mesh.ringStarts[vertex + 1] - first);
        return Vector3.at(positions, wrapped != k && mesh.fans.open()[vertex] ? vertex : mesh.rings[wrapped]);
    }

    private double fluxAt(Vector3 from, Vector3 to, Vector3 across, UnaryOperator<Vector3> vectorAt) {
        Vector3 edge = to.minus(from);
        return vectorAt.apply(frame.origin.plus(from.plus(edge.times(0.5)))).dot(edge.cross(across));
    }

    @Override
    public double[] normalDensity(double[] vectorField) {
        double[] mass = elements().mass;
        double[] directions = lifts();
        double[] result = fields.borrow();
        for (int vertex = 0; vertex < result.length; vertex++) {
            result[vertex] = Fields.dotAt(vectorField, directions, vertex) / mass[vertex];
        }
        return perSweptVolume(result);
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
        VolumeOffset measure = volumes != null ? volumes : mesh.newVolumeOffset(workers);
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
        displaced.amounts = amounts;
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
