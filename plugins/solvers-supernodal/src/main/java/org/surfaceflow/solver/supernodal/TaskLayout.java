package org.surfaceflow.solver.supernodal;

import java.util.ArrayList;
import java.util.List;
import org.surfaceflow.solver.supernodal.Supernodes.Node;

/**
 * Cuts the tree of supernodes into tasks, and lays out the vector that substitution works on. The cut depends on the
 * pattern alone, so results are the same for any number of threads.
 *
 * <p>Each node's columns get slots from a multiple of four. Each task also has slots of its own for the rows beyond it,
 * so tasks of one stage write to nothing in common; the task above adds them up, or fills them.
 */
final class TaskLayout {
    private static final int SUBTREES = 8;
    private static final int SMALLEST_TASK = 1500;

    /** A whole subtree, or one node above the subtrees. */
    static final class Task {
        final int from;
        final Node root;
        final List<Task> children = new ArrayList<>();
        /** Where its slots for the root's rows start, and the slots of the task above that stand for the same rows. */
        int outerStart;

        int[] links = {};

        /** For its nodes in turn, the slots of their padded columns and then of their rows. */
        int[] slots = {};

        /** For each panel, where its rows begin and end in {@link #slots}. */
        int[] panelRanges = {};

        Task(int from, Node root) {
            this.from = from;
            this.root = root;
        }
    }

    /** Tasks of one stage depend only on earlier stages; the first stage has the subtrees. */
    final List<List<Task>> stages = new ArrayList<>();
    /** The slot of each unknown, in the request's numbering. */
    final int[] slotOf;

    int slotCount;

    private final Supernodes supernodes;
    private final int[] slots;

    TaskLayout(Supernodes supernodes) {
        this.supernodes = supernodes;
        slots = new int[supernodes.size];

        for (Node node : supernodes.nodes) {
            for (int k = 0; k < node.width; k++) {
                slots[node.first + k] = slotCount + k;
            }
            slotCount += Panels.padded(node.width);
        }
        slotOf = new int[supernodes.size];
        for (int unknown = 0; unknown < slotOf.length; unknown++) {
            slotOf[unknown] = slots[supernodes.numberOf[unknown]];
        }
        cutIntoTasks();
        // Laying out a task gives the rows beyond it other slots for a while, and then restores them.
        for (List<Task> stage : stages) {
            for (Task task : stage) {
                layOut(task);
            }
        }
    }

    private void cutIntoTasks() {
        int limit = Math.max(SMALLEST_TASK, supernodes.size / SUBTREES);
        Task[] tasks = new Task[supernodes.nodes.size()];
        int[] heights = new int[tasks.length];
        for (Node node : supernodes.nodes) {
            if (node.first + node.width - supernodes.nodes.get(node.firstDescendant).first > limit) {
                Task task = new Task(node.index, node);
                for (Node child : node.children) {
                    task.children.add(tasks[child.index] != null ? tasks[child.index] : subtree(child));
                    heights[node.index] = Math.max(heights[node.index], heights[child.index] + 1);
                }
                tasks[node.index] = add(task, heights[node.index]);
            }
        }
        for (Node root : supernodes.roots) {
            if (tasks[root.index] == null) {
                subtree(root);
            }
        }
    }

    private Task subtree(Node root) {
        return add(new Task(root.firstDescendant, root), 0);
    }

    private Task add(Task task, int stage) {
        while (stages.size() <= stage) {
            stages.add(new ArrayList<>());
        }
        stages.get(stage).add(task);
        return task;
    }

    private void layOut(Task task) {
        int[] outer = task.root.rows;
        int[] own = slotsOf(outer);
        task.outerStart = slotCount;
        for (int row : outer) {
            slots[row] = slotCount++;
        }
        listPanels(task);
        for (Task child : task.children) {
            child.links = slotsOf(child.root.rows);
        }
        for (int k = 0; k < outer.length; k++) {
            slots[outer[k]] = own[k];
        }
    }

    private void listPanels(Task task) {
        List<Node> nodes = supernodes.nodes.subList(task.from, task.root.index + 1);
        int columns = 0;
        int rows = 0;
        for (Node node : nodes) {
            columns += Panels.padded(node.width);
            rows += node.rows.length;
        }
        task.slots = new int[columns + rows];
        task.panelRanges = new int[columns / 2];
        int at = 0;
        int panel = 0;
        for (Node node : nodes) {
            int padded = Panels.padded(node.width);
            for (int top = at; top < at + padded; top += 4) {
                task.panelRanges[panel++] = top;
                task.panelRanges[panel++] = at + padded + node.rows.length;
            }
            for (int k = 0; k < padded; k++) {
                task.slots[at++] = slots[node.first] + k;
            }
            for (int row : node.rows) {
                task.slots[at++] = slots[row];
            }
        }
    }

    private int[] slotsOf(int[] rows) {
        int[] found = new int[rows.length];
        for (int k = 0; k < rows.length; k++) {
            found[k] = slots[rows[k]];
        }
        return found;
    }
}
