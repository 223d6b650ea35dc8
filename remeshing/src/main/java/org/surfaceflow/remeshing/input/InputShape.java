package org.surfaceflow.remeshing.input;

import static org.surfaceflow.kernel.topology.HalfEdges.NONE;

import java.util.BitSet;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.input.Envelope.Part;
import org.surfaceflow.remeshing.isotropic.KeptShape;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Triangle;

/** An input as the shape to keep. New triangles must lie near it, and it must lie near them. */
final class InputShape implements KeptShape {
    private final Connectivity input;
    private final EditableSurface mesh;
    private final Envelope envelope;
    private final InputSamples samples;
    private final BitSet corners;

    InputShape(Connectivity input, EditableSurface mesh, Envelope envelope, BitSet corners) {
        this.input = input;
        this.mesh = mesh;
        this.envelope = envelope;
        this.corners = corners;
        samples = new InputSamples(mesh, envelope);
    }

    /** A middle that is all but on the input stays, which saves testing the move. */
    @Override
    public Vector3 over(int edge) {
        Vector3 middle = mesh.middle(edge);
        boolean onRim = mesh.twin(edge) == NONE;
        Vector3 normal = mesh.areaNormal(edge).plus(onRim ? Vector3.ZERO : mesh.areaNormal(mesh.twin(edge)));
        Vector3 found =
                envelope.project(middle, normal, part(onRim, mesh.isCrease(edge)), bodyOf(mesh.origin(edge)), 0);
        return found.minus(middle).length() > 0.01 * envelope.widest() ? found : middle;
    }

    @Override
    public Vector3 project(int vertex, Vector3 point, boolean alongCrease) {
        return envelope.project(
                point,
                mesh.normal(vertex),
                part(mesh.isOnRim(vertex), alongCrease),
                bodyOf(vertex),
                point.minus(mesh.position(vertex)).length());
    }

    private static Part part(boolean onRim, boolean onCrease) {
        return onRim ? Part.RIM : onCrease ? Part.CREASE : Part.SIDE;
    }

    private int bodyOf(int vertex) {
        return input.componentOf(mesh.ancestor(vertex));
    }

    @Override
    public boolean isCorner(int vertex) {
        return corners.get(vertex);
    }

    @Override
    public boolean allows(int[] oldEdges, Triangle[] fan, Vector3[] normals, double slack) {
        if (!samples.stayNear(oldEdges, fan, slack)) {
            return false;
        }
        boolean holdsHub = false;
        for (int k = 0; k < fan.length; k++) {
            if (!envelope.holds(fan[k].centroid(), normals[k], slack)
                    || !envelope.holds(fan[k].a().plus(fan[k].c()).times(0.5), normals[k], slack)) {
                return false;
            }
            holdsHub = holdsHub || envelope.holds(fan[k].a(), normals[k], slack);
        }
        return holdsHub;
    }

    @Override
    public void replaced(int[] oldEdges, int[] newEdges) {
        samples.refile(oldEdges, newEdges);
    }
}
