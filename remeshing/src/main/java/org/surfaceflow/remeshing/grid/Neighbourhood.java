package org.surfaceflow.remeshing.grid;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.grid.Grid.Node;

/** The space within one or two widths of some points, as cells of a coarse grid. */
final class Neighbourhood {
    private final Grid grid;
    private final Set<Node> near;
    private final Set<Node> far;

    Neighbourhood(List<Vector3> points, double width) {
        grid = new Grid(points.get(0), width);
        near = widened(points.stream().map(this::cellOf).collect(Collectors.toSet()));
        far = widened(near);
    }

    private static Set<Node> widened(Set<Node> cells) {
        Set<Node> all = new HashSet<>(cells);
        for (int axis = 0; axis < 3; axis++) {
            for (Node cell : List.copyOf(all)) {
                all.add(cell.shifted(axis, -1));
                all.add(cell.shifted(axis, 1));
            }
        }
        return all;
    }

    private Node cellOf(Vector3 point) {
        return Node.below(grid.toGrid(point));
    }

    boolean holds(Vector3 point) {
        return far.contains(cellOf(point));
    }

    /** Returns whether it holds all within a width of a point. */
    boolean surrounds(Vector3 point) {
        return near.contains(cellOf(point));
    }
}
