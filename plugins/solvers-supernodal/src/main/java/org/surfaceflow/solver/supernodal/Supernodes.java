package org.surfaceflow.solver.supernodal;

import static org.surfaceflow.solver.supernodal.EliminationTree.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.surfaceflow.solver.SolverRequest;

/**
 * The factor's structure: ranges of columns that are treated as sharing their rows, children before parents. A range is
 * a small subtree, or a chain of the elimination tree, which under nested dissection is a separator. The few zeros that
 * this stores cost less than the bookkeeping they save.
 */
final class Supernodes {
    private static final int SMALL_SUBTREE = 8;
    /** A chain goes on while each column adds no more rows than this share of those it has. */
    private static final double CHAIN_GROWTH = 0.1;

    /** One range of columns. */
    static final class Node {
        final int first;
        int width;
        /** The rows below the range, rising. */
        int[] rows;

        /** Where they lie in the parent's {@link Front}, from the last to the first. */
        int[] places = {};

        final List<Node> children = new ArrayList<>(2);
        /** Its place in {@link #nodes}, and that of the first node of its subtree. */
        int index;

        int firstDescendant;

        Node(int first, int width, int[] rows) {
            this.first = first;
            this.width = width;
            this.rows = rows;
        }
    }

    final int size;
    final int[] numberOf;
    final List<Node> nodes = new ArrayList<>();
    final List<Node> roots = new ArrayList<>();
    /** The lower triangle in the new numbering, by columns; an entry's source is its place in the request. */
    final int[] lowerStarts;

    private final int[] lowerRows;

    /** Where each entry's row lies in its node's {@link Front}. */
    final int[] lowerPlaces;

    final int[] lowerSources;

    private final int[] placeOf;
    private final int[] marks;
    private final int[] gathered;
    private int gatheredCount;

    Supernodes(SolverRequest request) {
        size = request.size();
        int[] columnStarts = request.columnStarts();
        int[] rows = request.rows();
        EliminationTree tree = new EliminationTree(columnStarts, rows);
        numberOf = tree.numberOf;
        lowerStarts = new int[size + 1];
        lowerRows = new int[rows.length];
        lowerPlaces = new int[rows.length];
        placeOf = new int[size];
        lowerSources = new int[rows.length];
        transpose(columnStarts, rows);
        marks = new int[size];
        gathered = new int[size];
        Arrays.fill(marks, NONE);
        for (int first = 0; first < size; ) {
            first = addRange(tree, first);
        }
    }

    private void transpose(int[] columnStarts, int[] rows) {
        for (int row : rows) {
            lowerStarts[numberOf[row] + 1]++;
        }
        for (int column = 0; column < size; column++) {
            lowerStarts[column + 1] += lowerStarts[column];
        }
        int[] free = lowerStarts.clone();
        for (int column = 0; column < size; column++) {
            for (int entry = columnStarts[column]; entry < columnStarts[column + 1]; entry++) {
                int slot = free[numberOf[rows[entry]]]++;
                lowerRows[slot] = numberOf[column];
                lowerSources[slot] = entry;
            }
        }
    }

    /** Adds the node that starts at a column, and returns the column after it. {@link #roots} serves as a stack. */
    private int addRange(EliminationTree tree, int first) {
        int last = first;
        while (tree.parents[last] != NONE
                && tree.subtreeSizes[tree.parents[last]] <= SMALL_SUBTREE
                && tree.subtreeSizes[tree.parents[last]] == tree.parents[last] - first + 1) {
            last = tree.parents[last];
        }
        Node node = new Node(first, 0, marks);
        node.index = nodes.size();
        node.firstDescendant = node.index;
        gatheredCount = 0;
        for (int column = first; column <= last; column++) {
            gather(lowerRows, lowerStarts[column], lowerStarts[column + 1], node.index);
        }
        int subtreeStart = last + 1 - tree.subtreeSizes[last];
        while (!roots.isEmpty() && roots.get(roots.size() - 1).first >= subtreeStart) {
            Node child = roots.remove(roots.size() - 1);
            node.children.add(child);
            node.firstDescendant = child.firstDescendant;
            gather(child.rows, 0, child.rows.length, node.index);
        }
        while (continuesChain(tree, node, last)) {
            last++;
            gather(lowerRows, lowerStarts[last], lowerStarts[last + 1], node.index);
        }
        node.width = last + 1 - first;
        Arrays.sort(gathered, 0, gatheredCount);
        node.rows = Arrays.copyOfRange(gathered, node.width, gatheredCount);
        locate(node);
        nodes.add(node);
        roots.add(node);
        return last + 1;
    }

    /** Finds the places of a node's entries and of its children's rows, given all its rows in order. */
    private void locate(Node node) {
        for (int k = 0; k < gatheredCount; k++) {
            placeOf[gathered[k]] = gatheredCount - 1 - k;
        }
        for (int entry = lowerStarts[node.first]; entry < lowerStarts[node.first + node.width]; entry++) {
            lowerPlaces[entry] = placeOf[lowerRows[entry]];
        }
        for (Node child : node.children) {
            child.places = new int[child.rows.length];
            for (int k = 0; k < child.rows.length; k++) {
                child.places[child.rows.length - 1 - k] = placeOf[child.rows[k]];
            }
        }
    }

    private boolean continuesChain(EliminationTree tree, Node node, int last) {
        if (tree.parents[last] != last + 1 || tree.subtreeSizes[last + 1] != tree.subtreeSizes[last] + 1) {
            return false;
        }
        int added = 0;
        for (int entry = lowerStarts[last + 1]; entry < lowerStarts[last + 2]; entry++) {
            added += marks[lowerRows[entry]] == node.index ? 0 : 1;
        }
        // Columns are stored four at a time anyway.
        int width = last + 1 - node.first;
        return width % 4 != 0 || added * width <= CHAIN_GROWTH * 4 * gatheredCount;
    }

    private void gather(int[] rows, int from, int to, int mark) {
        for (int k = from; k < to; k++) {
            if (marks[rows[k]] != mark) {
                marks[rows[k]] = mark;
                gathered[gatheredCount++] = rows[k];
            }
        }
    }
}
