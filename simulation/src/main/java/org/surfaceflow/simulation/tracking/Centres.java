package org.surfaceflow.simulation.tracking;

import java.util.Arrays;
import java.util.BitSet;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.kernel.measure.TriangleFormulas;

/** The centres of mass of a surface's bodies. */
public final class Centres {
    private Centres() {}

    /** Sums cones over the triangles. An open body's cones meet on its rim, so that the wall adds nothing to them. */
    public static Vector3[] of(Surface surface, boolean onWall) {
        Connectivity mesh = surface.connectivity();
        Vector3[] apexes = new Vector3[mesh.componentCount()];
        for (int vertex = surface.vertexCount() - 1; vertex >= 0; vertex--) {
            if (apexes[mesh.componentOf(vertex)] == null) {
                apexes[mesh.componentOf(vertex)] = surface.position(vertex);
            }
        }
        BitSet sheets = new BitSet();
        for (int[] rim : mesh.rims()) {
            apexes[mesh.componentOf(rim[0])] = surface.position(rim[0]);
            sheets.set(mesh.componentOf(rim[0]), !onWall);
        }
        double[] weights = new double[apexes.length];
        double[] moments = new double[3 * apexes.length];
        int[] corners = mesh.corners();
        double[] x = surface.positions();
        double[] normal = new double[3];
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            int a = 3 * corners[3 * triangle], b = 3 * corners[3 * triangle + 1], c = 3 * corners[3 * triangle + 2];
            int body = mesh.componentOf(a / 3);
            double squared = TriangleFormulas.areaNormal(corners, x, triangle, normal);
            double ox = apexes[body].x(), oy = apexes[body].y(), oz = apexes[body].z();
            double weight = sheets.get(body)
                    ? Math.sqrt(squared)
                    : (x[a] - ox) * normal[0] + (x[a + 1] - oy) * normal[1] + (x[a + 2] - oz) * normal[2];
            weights[body] += weight;
            double share = weight * (sheets.get(body) ? 1.0 / 3 : 0.25);
            moments[3 * body] += share * ((x[a] - ox) + (x[b] - ox) + (x[c] - ox));
            moments[3 * body + 1] += share * ((x[a + 1] - oy) + (x[b + 1] - oy) + (x[c + 1] - oy));
            moments[3 * body + 2] += share * ((x[a + 2] - oz) + (x[b + 2] - oz) + (x[c + 2] - oz));
        }
        Arrays.setAll(
                apexes,
                body -> apexes[body].plus(Vector3.at(moments, body).times(weights[body] == 0 ? 0 : 1 / weights[body])));
        return apexes;
    }
}
