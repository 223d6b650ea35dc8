package org.surfaceflow.remeshing.grid;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.geometry.Wall;
import org.surfaceflow.remeshing.isotropic.Leeway;
import org.surfaceflow.remeshing.mesh.EditableSurface;
import org.surfaceflow.remeshing.mesh.Remeshed;
import org.surfaceflow.remeshing.mesh.RemeshingException;
import org.surfaceflow.remeshing.renewal.Renewal;
import org.surfaceflow.remeshing.rims.Clip;
import org.surfaceflow.remeshing.rims.Closure;
import org.surfaceflow.remeshing.sizing.Scales;
import org.surfaceflow.remeshing.sizing.Survey;
import org.surfaceflow.remeshing.topology.Necks;
import org.surfaceflow.remeshing.topology.TopologyChange;
import org.surfaceflow.remeshing.topology.WallNecks;

/**
 * Rounds of rebuilding, for as long as a surface is unsound. At first the patches are coarsened to the mesh's own edges.
 * That can spoil them, so later rounds keep the grid's own triangles, which are fit and do not cross. Since the offset
 * that restores a volume can still close a gap, those rounds take ever coarser grids.
 *
 * <p>A surface on a wall is rebuilt together with its mirror image. No patch lies beside a pin.
 */
public final class Rebuilds {
    private static final int TIDIED_ROUNDS = 3;
    private static final double COARSENING = 1.25;

    /** The grid is then a hundred times as coarse. */
    private static final int MOST_ROUNDS = 25;

    private final Scales scales;
    private final double coarsening;
    private final @Nullable Wall wall;
    private final Consumer<? super String> warn;
    private int round;

    /** The first grid's spacing is the finest edge, times {@code coarsening}. */
    public Rebuilds(Scales scales, double coarsening, @Nullable Wall wall, Consumer<? super String> warn) {
        this.wall = wall;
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

    /**
     * Returns the rebuilt mesh, and adds what has changed in its topology to a list, and to a set the vertices that
     * pins keep it from.
     */
    public Remeshed around(Surface surface, BitSet vertices, List<TopologyChange> changes, BitSet spared) {
        double spacing =
                coarsening * scales.fine() * StrictMath.pow(COARSENING, Math.max(0, round - TIDIED_ROUNDS - 1));
        Closure closure = new Closure(surface, wall, scales.coarse());
        Rebuild rebuilt = Rebuild.around(closure.closed().surface(), vertices, spacing);
        if (rebuilt.losesSheet() || spacing > 2 * scales.coarse()) {
            warn.accept("to mend the mesh, a part was taken away that is too thin for it and not small;"
                    + " a smaller edge length may help");
        }
        Remeshed mesh = closure.reopen(rebuilt.mesh());
        BitSet replaced = closure.closed().ancestorsOf(rebuilt.replaced());
        mesh = scales.withoutTinyPieces(surface, tidied(mesh, replaced, rebuilt.spacing()));
        changes.addAll(PatchTopology.changes(surface, mesh, replaced, rebuilt::solidity, Clip.sunk(surface, wall)));
        vertices.stream().filter(rebuilt::spares).forEach(spared::set);
        return mesh;
    }

    /** The cut at a wall leaves slivers, so a mesh on one is renewed in every round. */
    private Remeshed tidied(Remeshed rebuilt, BitSet replaced, double spacing) {
        if (!tidies() && wall == null) {
            return rebuilt;
        }
        Scales ofGrid = new Scales(scales.coarse(), spacing, scales.maxVertices());
        Remeshed mesh = withoutPinholes(rebuilt, replaced, ofGrid);
        return Renewal.ofPatches(
                        mesh.surface(),
                        mesh.descendantsOf(replaced),
                        tidies() ? scales : new Scales(spacing, spacing, scales.maxVertices()),
                        Leeway.NARROW)
                .after(mesh);
    }

    /** Where a wall or a gap is only just too thin for the grid, the contour has small holes and threads. */
    private Remeshed withoutPinholes(Remeshed rebuilt, BitSet replaced, Scales ofGrid) {
        EditableSurface cut = new EditableSurface(rebuilt.surface());
        Survey survey = new Survey(rebuilt.surface(), ofGrid);
        boolean any = !Necks.cut(survey, ofGrid.neckGirth(), cut, rebuilt.descendantsOf(replaced)::get)
                .isEmpty();
        Remeshed mesh = any ? cut.result().after(rebuilt) : rebuilt;
        if (wall == null) {
            return mesh;
        }
        int[] corners = mesh.surface().connectivity().corners();
        List<Necks.Loop> onWall = WallNecks.find(mesh.surface(), ofGrid.neckGirth()).stream()
                .filter(neck -> replaced.get(mesh.ancestors()[corners[neck.edges()[0]]]))
                .toList();
        return onWall.isEmpty()
                ? mesh
                : WallNecks.cut(mesh.surface(), onWall, wall).after(mesh);
    }
}
