package org.surfaceflow.remeshing.input;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.Arrays;
import java.util.BitSet;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.FiledPoints;
import org.surfaceflow.remeshing.isotropic.KeptShape;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Triangle;

/** An input as the shape to keep. New triangles must lie near it, and it must lie near them. */
final class InputShape implements KeptShape {
    private final EditableSurface mesh;
    private final Envelope envelope;
    private final FiledPoints samples;
    private final BitSet corners;

    /** By triangle of the mesh, one of the input that lies near it. Walks over the input start there. */
    private int[] feet;

    InputShape(EditableSurface mesh, Envelope envelope, BitSet corners) {
        feet = new int[mesh.edgeSlots() / 3];
        Arrays.setAll(feet, triangle -> triangle);
        this.mesh = mesh;
        this.envelope = envelope;
        this.corners = corners;
        samples = InputSamples.of(mesh, envelope);
    }

    /** A middle within a hundredth of the tolerance stays, which saves testing a move that gains nothing. */
    @Override
    public Vector3 over(int edge) {
        Vector3 middle = mesh.middle(edge);
        boolean onRim = mesh.twin(edge) == NONE;
        Vector3 found = onRim || mesh.isCrease(edge)
                ? envelope.ontoLine(middle, onRim, 0, feet[edge / 3])
                : envelope.ontoSide(
                        middle, mesh.areaNormal(edge).plus(mesh.areaNormal(mesh.twin(edge))), 0, feet[edge / 3]);
        return found.minus(middle).length() > 0.01 * envelope.widest() ? found : middle;
    }

    @Override
    public Vector3 project(int vertex, Vector3 point, boolean alongCrease) {
        double distance = point.minus(mesh.position(vertex)).length();
        int start = feet[mesh.firstSpoke(vertex) / 3];
        return alongCrease
                ? envelope.ontoLine(point, mesh.isOnRim(vertex), distance, start)
                : envelope.ontoSide(point, mesh.normal(vertex), distance, start);
    }

    @Override
    public boolean isCorner(int vertex) {
        return corners.get(vertex);
    }

    @Override
    public boolean allows(int[] oldEdges, Triangle[] fan, Vector3[] normals, double slack) {
        if (!samples.stayNear(oldEdges, fan.length, (k, x, y, z) -> fan[k].squaredDistance(x, y, z), slack)) {
            return false;
        }
        Vector3 hub = fan[0].a();
        boolean holdsHub = false;
        for (int k = 0; k < fan.length; k++) {
            // A flip's fan has two triangles in each old one.
            int old = oldEdges[oldEdges.length < fan.length ? k / 2 : k] / 3;
            Vector3 b = fan[k].b(), c = fan[k].c();
            double x = hub.x() + c.x(), y = hub.y() + c.y(), z = hub.z() + c.z();
            int foot = envelope.holder((x + b.x()) / 3, (y + b.y()) / 3, (z + b.z()) / 3, normals[k], slack, feet[old]);
            if (foot == NONE || envelope.holder(x / 2, y / 2, z / 2, normals[k], slack, foot) == NONE) {
                return false;
            }
            feet[old] = foot;
            holdsHub = holdsHub || envelope.holder(hub.x(), hub.y(), hub.z(), normals[k], slack, foot) != NONE;
        }
        return holdsHub;
    }

    @Override
    public void replaced(int[] oldEdges, int[] newEdges) {
        if (mesh.edgeSlots() > 3 * feet.length) {
            feet = Arrays.copyOf(feet, feet.length + mesh.edgeSlots() / 6);
        }
        for (int k = 0; k < newEdges.length && newEdges.length > oldEdges.length; k++) {
            feet[newEdges[k] / 3] = feet[oldEdges[0] / 3];
        }
        samples.refile(oldEdges, newEdges);
    }
}
