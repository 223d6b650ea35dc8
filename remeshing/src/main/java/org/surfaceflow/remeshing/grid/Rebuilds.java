package org.surfaceflow.remeshing.grid;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.isotropic.Leeway;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.RemeshingException;
import org.surfaceflow.remeshing.renewal.Renewal;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Survey;
import org.surfaceflow.remeshing.topology.Necks;
import org.surfaceflow.remeshing.topology.TopologyChange;

/**
 * Rounds of rebuilding, for as long as a surface is unsound. At first the patches are coarsened to the mesh's own edges.
 * That can spoil them, so later rounds keep the grid's own triangles, which are fit and do not cross. Since the offset
 * that restores a volume can still close a gap, those rounds take ever coarser grids.
 */
public final class Rebuilds {
    private static final int TIDIED_ROUNDS = 3;
    private static final double COARSENING = 1.25;

    /** The grid is then a hundred times as coarse. */
    private static final int MOST_ROUNDS = 25;

    private final Scales scales;
    private final double coarsening;
    private final Consumer<? super String> warn;
    private int round;

    /** The first grid's spacing is the finest edge, times {@code coarsening}. */
    public Rebuilds(Scales scales, double coarsening, Consumer<? super String> warn) {
        this.scales = scales;
        this.coarsening = coarsening;
        this.warn = warn;
    }

    /** Begins a round, because of a place. */
    public void beginRound(Vector3 place) {
        if (++round > MOST_ROUNDS) {
            throw new RemeshingException("no grid gives a sound mesh", place, "a smaller edge length may help");
        }
    }

    public boolean tidies() {
        return round <= TIDIED_ROUNDS;
    }

    /** Returns the rebuilt mesh, and adds what has changed in its topology to a list. */
    public Remeshed around(Surface surface, BitSet vertices, List<TopologyChange> changes) {
        double spacing =
                coarsening * scales.fine() * StrictMath.pow(COARSENING, Math.max(0, round - TIDIED_ROUNDS - 1));
        Rebuild rebuilt = Rebuild.around(surface, vertices, spacing);
        if (rebuilt.losesSheet() || spacing > 2 * scales.coarse()) {
            warn.accept("to mend the mesh, a part was taken away that is too thin for it and not small;"
                    + " a smaller edge length may help");
        }
        Remeshed mesh = rebuilt.mesh();
        BitSet replaced = rebuilt.replaced();
        if (tidies()) {
            mesh = withoutPinholes(mesh, replaced, rebuilt.spacing());
            mesh = Renewal.ofPatches(mesh.surface(), mesh.descendantsOf(replaced), scales, Leeway.NARROW)
                    .after(mesh);
        }
        mesh = scales.withoutTinyPieces(surface, mesh);
        changes.addAll(rebuilt.changes(mesh));
        return mesh;
    }

    /** Where a wall or a gap is only just too thin for the grid, the contour has small holes and threads. */
    private Remeshed withoutPinholes(Remeshed mesh, BitSet replaced, double spacing) {
        Scales ofGrid = new Scales(scales.coarse(), spacing, scales.maxVertices());
        EditableSurface cut = new EditableSurface(mesh.surface());
        Survey survey = new Survey(mesh.surface(), ofGrid);
        return Necks.cut(survey, ofGrid.neckGirth(), cut, mesh.descendantsOf(replaced)::get)
                        .isEmpty()
                ? mesh
                : cut.result().after(mesh);
    }
}
