package org.surfaceflow.io.repair.orientation;

import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.io.repair.mesh.Triangles;
import org.surfaceflow.kernel.search.BoxTree;
import org.surfaceflow.kernel.search.Boxes;

/** The inside of one closed component, told by how often a ray along x crosses it. */
final class Solid {
    /** Large leaves make a tree quick to build, and each is searched only a few times. */
    static final int LEAF_SIZE = 8;

    private final Triangles mesh;
    private final int[] triangles;
    private final BoxTree tree;

    Solid(Triangles mesh, int[] triangles) {
        this.mesh = mesh;
        this.triangles = triangles;
        tree = new BoxTree(
                triangles.length,
                LEAF_SIZE,
                (i, boxes, box) -> boxes.include(box, mesh.corners, mesh.positions, triangles[i]));
    }

    boolean contains(Vector3 p) {
        boolean[] inside = {false};
        double[] ray = {p.x(), p.y(), p.z(), Double.POSITIVE_INFINITY, p.y(), p.z()};
        tree.forEachMeeting(new Boxes(ray), 0, i -> inside[0] ^= isCrossed(triangles[i], p));
        return inside[0];
    }

    /** Both triangles at an edge do the same arithmetic for it, so a ray through the edge counts once. */
    private boolean isCrossed(int triangle, Vector3 p) {
        boolean covers = false;
        for (int h = 3 * triangle; h < 3 * triangle + 3; h++) {
            Vector3 a = mesh.point(Math.min(mesh.from(h), mesh.to(h))).minus(p);
            Vector3 b = mesh.point(Math.max(mesh.from(h), mesh.to(h))).minus(p);
            covers ^= (a.z() > 0) != (b.z() > 0) && (a.y() * b.z() > a.z() * b.y()) == (b.z() > 0);
        }
        Vector3 normal = mesh.normal(triangle);
        double ahead = normal.dot(mesh.point(mesh.from(3 * triangle)).minus(p));
        return covers && (ahead > 0) == (normal.x() > 0);
    }
}
