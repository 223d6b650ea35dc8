package org.surfaceflow.simulation.tracking;

import java.util.Arrays;
import java.util.BitSet;
import org.surfaceflow.geometry.Connectivity;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;

/** The centres of mass of a surface's bodies. */
public final class Centres {
    private Centres() {}

    /** Sums cones over the triangles. An open body's cones meet on its rim, so that the wall adds nothing to them. */
    public static Vector3[] of(Surface surface, boolean onWall) {
        Connectivity mesh = surface.connectivity();
        Vector3[] apexes = new Vector3[mesh.componentCount()];
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            apexes[mesh.componentOf(vertex)] = surface.position(vertex);
        }
        BitSet sheets = new BitSet();
        for (int[] rim : mesh.rims()) {
            apexes[mesh.componentOf(rim[0])] = surface.position(rim[0]);
            sheets.set(mesh.componentOf(rim[0]), !onWall);
        }
        double[] weights = new double[apexes.length];
        double[] moments = new double[3 * apexes.length];
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            int body = mesh.componentOf(mesh.corner(triangle, 0));
            Vector3 a = surface.position(mesh.corner(triangle, 0)).minus(apexes[body]);
            Vector3 b = surface.position(mesh.corner(triangle, 1)).minus(apexes[body]);
            Vector3 c = surface.position(mesh.corner(triangle, 2)).minus(apexes[body]);
            double weight = sheets.get(body) ? b.minus(a).cross(c.minus(a)).length() : a.dot(b.cross(c));
            weights[body] += weight;
            Vector3.at(moments, body)
                    .plus(a.plus(b).plus(c).times(weight / (sheets.get(body) ? 3 : 4)))
                    .storeAt(moments, body);
        }
        Arrays.setAll(
                apexes,
                body -> apexes[body].plus(Vector3.at(moments, body).times(weights[body] == 0 ? 0 : 1 / weights[body])));
        return apexes;
    }
}
