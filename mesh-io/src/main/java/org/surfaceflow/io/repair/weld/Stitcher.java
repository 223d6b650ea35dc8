package org.surfaceflow.io.repair.weld;

import static org.surfaceflow.kernel.topology.HalfEdges.next;

import java.util.Arrays;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.kernel.topology.DisjointSets;
import org.surfaceflow.kernel.topology.HalfEdges;

/**
 * Joins vertices by joining the edges that lie at one place. Vertices are never joined for their own sake, so bodies
 * that touch at a point stay apart, and so do those that touch along edges if the faces there pair off in one way.
 */
public final class Stitcher {
    private static final int MOST_FACES_AT_AN_EDGE = 32;

    /** Faces within this angle, in radians, lie against each other. */
    public static final double CONTACT_ANGLE = 1e-4;

    private final Triangles mesh;
    private final Triangles placed;
    private final HalfEdges edges;
    private final DisjointSets joined;

    /** The two meshes have the same triangles; {@code placed} has one vertex for each place. */
    private Stitcher(Triangles mesh, Triangles placed) {
        this.mesh = mesh;
        this.placed = placed;
        edges = placed.halfEdges();
        joined = new DisjointSets(mesh.vertexCount());
    }

    static Triangles stitch(Triangles mesh, int[] place) {
        Stitcher stitcher = new Stitcher(mesh, mesh.renamed(place));
        stitcher.joinEdges();
        return mesh.renamed(stitcher.joined.roots());
    }

    private void joinEdges() {
        int[] patch = Triangles.patches(edges);
        double sense = signOfVolume();
        boolean[] done = new boolean[edges.count()];
        int[] faces = new int[MOST_FACES_AT_AN_EDGE];
        for (int h = 0; h < done.length; h++) {
            int count = 0;
            for (int at = h; !done[at]; at = edges.mate(at)) {
                done[at] = true;
                faces[count++ % faces.length] = at;
            }
            boolean paired = count > 2
                    && count <= faces.length
                    && (joinByPatch(Arrays.copyOf(faces, count), patch)
                            || joinByAngle(Arrays.copyOf(faces, count), sense));
            for (int i = 1, at = edges.mate(h); i < count && !paired; i++, at = edges.mate(at)) {
                join(h, at);
            }
        }
    }

    private double signOfVolume() {
        double sum = 0;
        for (int triangle = 0; triangle < placed.count(); triangle++) {
            Vector3 arm = placed.point(placed.from(3 * triangle)).minus(placed.point(placed.from(0)));
            sum += arm.dot(placed.normal(triangle));
        }
        return sum < 0 ? -1 : 1;
    }

    /** Pairs the faces that are connected elsewhere, however they are oriented. */
    private boolean joinByPatch(int[] faces, int[] patch) {
        int[] partner = new int[faces.length];
        for (int i = 0; i < faces.length; i++) {
            int found = 0;
            for (int j = 0; j < faces.length; j++) {
                if (j != i && patch[faces[j] / 3] == patch[faces[i] / 3]) {
                    partner[i] = j;
                    found++;
                }
            }
            if (found != 1) {
                return false;
            }
        }
        return joinIfMutual(faces, partner);
    }

    /** Pairs each face with the first one met when turning about the edge through the solid behind it. */
    private boolean joinByAngle(int[] faces, double sense) {
        int[] partner = new int[faces.length];
        for (int i = 0; i < faces.length; i++) {
            Vector3 inward = placed.normal(faces[i] / 3).times(-sense);
            Vector3 axis = placed.along(faces[i]);
            Vector3 across = axis.cross(inward).times(sense / axis.length());
            double least = Double.POSITIVE_INFINITY;
            partner[i] = i;
            for (int j = 0; j < faces.length; j++) {
                Vector3 arm = placed.along(next(faces[j]));
                double angle = Math.atan2(arm.dot(inward), arm.dot(across));
                angle += angle < CONTACT_ANGLE ? 2 * Math.PI : 0;
                if (placed.from(faces[j]) != placed.from(faces[i]) && angle < least) {
                    least = angle;
                    partner[i] = j;
                }
            }
        }
        return joinIfMutual(faces, partner);
    }

    private boolean joinIfMutual(int[] faces, int[] partner) {
        for (int i = 0; i < faces.length; i++) {
            if (partner[i] == i || partner[partner[i]] != i) {
                return false;
            }
        }
        for (int i = 0; i < faces.length; i++) {
            join(faces[i], faces[partner[i]]);
        }
        return true;
    }

    private void join(int a, int b) {
        boolean parallel = placed.from(a) == placed.from(b);
        joined.join(mesh.from(a), parallel ? mesh.from(b) : mesh.to(b));
        joined.join(mesh.to(a), parallel ? mesh.to(b) : mesh.from(b));
    }
}
