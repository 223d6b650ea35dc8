package org.surfaceflow.remeshing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds where a new mesh passes through itself although its input does not. */
final class Crossings {
    private Crossings() {}

    /** Returns the triangles that cross another, farther than {@code drift} from the input's own crossings. */
    static List<Facet> added(EditableMesh mesh, FacetTree input, double drift) {
        Facet[] facets = IntStream.range(0, mesh.edgeSlots() / 3)
                .filter(triangle -> mesh.hasEdge(3 * triangle))
                .mapToObj(triangle -> Facet.of(mesh, 3 * triangle))
                .toArray(Facet[]::new);
        FacetTree tree = new FacetTree(facets);
        List<Facet> added = new ArrayList<>();
        for (Facet facet : facets) {
            if (crossesAny(facet, tree)
                    && !input.any(
                            facet.centroid(), 2 * facet.radius() + drift, old -> crossesAny(input.facet(old), input))) {
                added.add(facet);
            }
        }
        return added;
    }

    private static boolean crossesAny(Facet facet, FacetTree tree) {
        return tree.any(facet.centroid(), facet.radius(), other -> facet.crosses(tree.facet(other)));
    }
}
