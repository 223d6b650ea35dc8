package org.surfaceflow.remeshing.grid;

import java.util.HashMap;
import java.util.Map;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.search.WindingNumber;
import org.surfaceflow.remeshing.grid.Grid.Node;

/**
 * The share of solid around each node of a grid, less about a half: positive inside, and negative outside. The blur takes away
 * walls and gaps of less than about a spacing, and rods and tunnels that are a little wider. It is found only where it is
 * asked for, and all coordinates are the grid's.
 */
final class Occupancy {
    /** The blur is a tent that reaches this many half spacings along each axis. */
    private static final int REACH = 3;

    /** Blocks that touch along an edge have exactly a half there, and at that level would be joined by a row of holes. */
    private static final double LEVEL = 0.45;

    /** Well above the error of sampling. Half a spacing from a plane, the value is about 0.25. */
    private static final double CLEARLY = 0.1;

    private final WindingNumber winding;
    private final double share;
    private final int orientation;
    private final Map<Node, double[]> spansByLine = new HashMap<>();
    private final Map<Node, Double> values = new HashMap<>();

    /** The solid is where the winding number has the sign of {@code orientation}. The spacing is a share of its unit. */
    Occupancy(WindingNumber winding, int orientation, double share) {
        this.share = share;
        this.winding = winding;
        this.orientation = orientation;
    }

    double at(Node node) {
        return values.computeIfAbsent(node, this::blurred);
    }

    /** Returns whether a point is inside (1) or outside (-1), without any blur. */
    boolean isOn(Vector3 point, int side) {
        boolean solid = orientation * winding.at(share * point.x(), share * point.y(), share * point.z()) > 0;
        return solid == (side == orientation);
    }

    /**
     * Returns whether the grid sees the room in front of a sheet (side -1), or the wall behind it (side 1). The point's
     * own line is the cheapest way to deny that.
     */
    boolean sees(Vector3 onSheet, Vector3 normal, int side) {
        // Just over half a spacing, since the blur takes away what is thinner than about one.
        Vector3 near = onSheet.minus(normal.times(0.6 * side));
        return isOn(near, side)
                && (side * at(near) > CLEARLY || side * at(onSheet.minus(normal.times(side))) > CLEARLY);
    }

    /** Interpolates between the nodes. */
    private double at(Vector3 point) {
        Node cell = Node.below(point);
        Vector3 within = point.minus(cell.position());
        double sum = 0;
        for (int corner = 0; corner < 8; corner++) {
            sum += at(cell.corner(corner))
                    * ((corner & 1) == 0 ? 1 - within.x() : within.x())
                    * ((corner & 2) == 0 ? 1 - within.y() : within.y())
                    * ((corner & 4) == 0 ? 1 - within.z() : within.z());
        }
        return sum;
    }

    /** Returns the unit normal of the level surface, facing as the mesh does. */
    Vector3 normalAt(Vector3 point) {
        return new Vector3(
                        fall(point, new Vector3(0.5, 0, 0)),
                        fall(point, new Vector3(0, 0.5, 0)),
                        fall(point, new Vector3(0, 0, 0.5)))
                .unit();
    }

    private double fall(Vector3 point, Vector3 step) {
        return at(point.minus(step)) - at(point.plus(step));
    }

    /** Exact along x, and sampled by lines half a spacing apart. In a mesh that faces inward, inside is outside. */
    private double blurred(Node node) {
        double sum = 0;
        for (int y = 1 - REACH; y < REACH; y++) {
            for (int z = 1 - REACH; z < REACH; z++) {
                double[] spans = spansByLine.computeIfAbsent(
                        new Node(0, 2 * node.y() + y, 2 * node.z() + z),
                        line -> winding.spans(share * line.y() / 2, share * line.z() / 2, orientation));
                sum += (REACH - Math.abs(y)) * (REACH - Math.abs(z)) * solidShare(spans, node.x());
            }
        }
        return orientation * (sum / (REACH * REACH * REACH * REACH) - LEVEL);
    }

    private double solidShare(double[] spans, double x) {
        double solid = 0;
        for (int end = 0; end < spans.length; end++) {
            double ahead = Math.max(-1, Math.min(1, (spans[end] / share - x) * 2 / REACH));
            double weightAhead = 0.5 - ahead + ahead * Math.abs(ahead) / 2;
            solid += end % 2 == 0 ? weightAhead : -weightAhead;
        }
        return solid;
    }

    /** Returns 1 if the mesh faces outward, and else -1. */
    int orientation() {
        return orientation;
    }
}
