package org.surfaceflow.discretization.constraints;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.surfaceflow.discretization.elements.SurfaceOperators;
import org.surfaceflow.discretization.flows.FlowEvaluator;
import org.surfaceflow.discretization.ordering.OrderedMesh;
import org.surfaceflow.flow.Conservation;
import org.surfaceflow.flow.Constraint;
import org.surfaceflow.flow.Flow;

/** The values that a flow's constraints are to keep on one mesh, and which of them can be held on each body. */
public final class KeptValues {
    /** Hands the targets of one mesh's bodies on to those of the next, which have these values as they are. */
    public interface Heirs {
        double[] targets(boolean addsUp, double[] oldTargets, double[] values);
    }

    final List<Constraint> constraints;
    private final int local;
    private final OrderedMesh mesh;
    private final FlowEvaluator flow;
    private final double[][] targets;
    private final boolean[][] held;
    private final Set<String> lost = new LinkedHashSet<>();

    /** Starts with the values of a surface. */
    public KeptValues(Flow declared, FlowEvaluator flow, OrderedMesh mesh, SurfaceOperators surface) {
        this.flow = flow;
        this.mesh = mesh;
        // A volume that the load keeps by itself needs no multiplier, but an offset must not change it.
        List<Constraint> all = new ArrayList<>(declared.constraints());
        if (!all.isEmpty() && declared.conservation() != Conservation.NOTHING) {
            all.removeIf(KeptValues::isVolume);
            all.add(
                    0,
                    declared.conservation() == Conservation.TOTAL_VOLUME
                            ? Constraint.volume()
                            : Constraint.bodyVolumes());
        }
        all.sort(Comparator.comparing(constraint -> !isLocal(constraint, mesh)));
        constraints = List.copyOf(all);
        local = (int)
                all.stream().filter(constraint -> isLocal(constraint, mesh)).count();
        targets =
                all.stream().map(constraint -> flow.values(constraint, surface)).toArray(double[][]::new);
        held = new boolean[mesh.componentCount][all.size()];
    }

    private static boolean isLocal(Constraint constraint, OrderedMesh mesh) {
        return constraint.isPerBody() || mesh.componentCount == 1;
    }

    private static boolean isVolume(Constraint constraint) {
        return constraint.equals(Constraint.volume()) || constraint.equals(Constraint.bodyVolumes());
    }

    Projection newProjection() {
        return new Projection(mesh, local, constraints.size());
    }

    public boolean isEmpty() {
        return constraints.isEmpty();
    }

    boolean isHeld(int body, int quantity) {
        return held[body][quantity];
    }

    void setHeld(int body, int quantity, boolean isHeld) {
        held[body][quantity] = isHeld;
    }

    /** Returns the names of the quantities whose targets have had to move. */
    public Set<String> lost() {
        return lost;
    }

    /** Returns a copy of the targets, to be saved. */
    public double[] targets() {
        return Arrays.stream(targets).flatMapToDouble(Arrays::stream).toArray();
    }

    public void setTargets(double[] saved) {
        int at = 0;
        for (double[] values : targets) {
            System.arraycopy(saved, at, values, 0, values.length);
            at += values.length;
        }
    }

    /** Takes the volume of each body from the stepper, which keeps them through changes of the mesh. */
    public void setVolumes(double[] volumes) {
        for (int k = 0; k < targets.length; k++) {
            if (isVolume(constraints.get(k))) {
                targets[k] = constraints.get(k).isPerBody()
                        ? volumes.clone()
                        : new double[] {Arrays.stream(volumes).sum()};
            }
        }
    }

    /** Takes the targets of the mesh before, but for the volumes. */
    public void inherit(KeptValues old, Heirs heirs) {
        for (int k = 0; k < targets.length; k++) {
            Constraint constraint = constraints.get(k);
            double[] before = old.targets[old.constraints.indexOf(constraint)];
            if (!isVolume(constraint)) {
                targets[k] = constraint.isPerBody()
                        ? heirs.targets(constraint.addsUp(), before, targets[k])
                        : before.clone();
            }
        }
    }

    /** Returns by how much each value exceeds its target; that of the whole surface counts for body 0. */
    double[][] excess(SurfaceOperators surface) {
        double[][] table = new double[mesh.componentCount][targets.length];
        for (int k = 0; k < targets.length; k++) {
            double[] values = flow.values(constraints.get(k), surface);
            for (int body = 0; body < values.length; body++) {
                table[body][k] = values[body] - targets[k][body];
            }
        }
        return table;
    }

    /** Lets the targets of a quantity follow its values, where it is released and further off than some slack. */
    void follow(int quantity, SurfaceOperators surface, IntToDoubleFunction slack) {
        double[] values = flow.values(constraints.get(quantity), surface);
        for (int body = 0; body < values.length; body++) {
            if (!held[body][quantity] && Math.abs(values[body] - targets[quantity][body]) > slack.applyAsDouble(body)) {
                lost.add(constraints.get(quantity).name());
                targets[quantity][body] = values[body];
            }
        }
    }

    double target(int body, int quantity) {
        return targets[quantity][body];
    }
}
