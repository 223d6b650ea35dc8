package org.surfaceflow.io.repair;

import org.surfaceflow.geometry.Vector3;

/** The inside of one closed component, told by how often a ray along x crosses it. */
final class Solid {
    private final Triangles mesh;
    private final int[] triangles;
    private final BoxTree tree;

    Solid(Triangles mesh, int[] triangles) {
        this.mesh = mesh;
        this.triangles = triangles;
        double[] boxes = BoxTree.empty(triangles.length);
        for (int i = 0; i < 3 * triangles.length; i++) {
            BoxTree.include(boxes, i / 3, mesh.positions, 3 * mesh.from(3 * triangles[i / 3] + i % 3));
        }
        tree = new BoxTree(boxes);
    }

    boolean contains(Vector3 p) {
        boolean[] inside = {false};
        double[] ray = {p.x(), p.y(), p.z(), Double.POSITIVE_INFINITY, p.y(), p.z()};
        tree.forEachMeeting(ray, i -> inside[0] ^= isCrossed(triangles[i], p));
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
