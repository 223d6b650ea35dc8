package org.surfaceflow.discretization.constraints;

import java.util.Arrays;
import org.surfaceflow.discretization.ordering.OrderedMesh;

/**
 * The linear system that says how far to move along some directions, so that some quantities change by given amounts.
 *
 * <p>The first quantities belong to each body, and the rest to the whole surface. Each body eliminates its own, and the
 * sum of what is left is solved for the rest; so the work is linear in the number of bodies. Tables are indexed by body
 * and quantity. For a quantity of the whole surface, an amount is the sum over the bodies, and each has the same factor.
 */
final class Projection {
    private final int[] bodies;
    private final int local;
    private final int count;
    private final double[][] weights;
    private final double[][] directions;

    /** The eliminated matrix of each body, and after them that of the whole surface. A dropped pivot is zero. */
    private final double[][][] blocks;

    Projection(OrderedMesh mesh, int local, int count) {
        bodies = mesh.components;
        this.local = local;
        this.count = count;
        weights = new double[count][mesh.vertexCount];
        directions = new double[count][mesh.vertexCount];
        blocks = new double[mesh.componentCount + 1][count][count];
    }

    double[][] newTable() {
        return new double[blocks.length - 1][count];
    }

    /** Takes a quantity's gradient per unit area, and returns the array in which to put its direction. */
    double[] set(int quantity, double[] gradient, double[] mass) {
        Arrays.setAll(weights[quantity], vertex -> mass[vertex] * gradient[vertex]);
        return directions[quantity];
    }

    /** Says whether a quantity takes part on a body. Those of the whole surface are asked for with body 0. */
    interface Choice {
        boolean has(int body, int quantity);
    }

    /** Eliminates in order, and drops each quantity of whose own slope less than a share is left by those before it. */
    void factor(Choice chosen, double leastShare) {
        double[][] whole = blocks[blocks.length - 1];
        for (int column = 0; column < count; column++) {
            double[][] slopes = changes(directions[column]);
            for (int row = 0; row < count; row++) {
                whole[row][column] = 0;
                for (int body = 0; body < slopes.length; body++) {
                    blocks[body][row][column] = slopes[body][row];
                }
            }
        }
        double[] wholeSlopes = new double[count];
        for (int body = 0; body < blocks.length - 1; body++) {
            double[][] block = blocks[body];
            double[] ownSlopes = new double[count];
            Arrays.setAll(ownSlopes, k -> block[k][k]);
            Arrays.setAll(wholeSlopes, k -> wholeSlopes[k] + block[k][k]);
            for (int k = 0; k < local; k++) {
                eliminate(block, k, chosen.has(body, k) && block[k][k] / ownSlopes[k] > leastShare);
            }
            for (int row = local; row < count; row++) {
                for (int column = local; column < count; column++) {
                    whole[row][column] += block[row][column];
                }
            }
        }
        for (int k = local; k < count; k++) {
            eliminate(whole, k, chosen.has(0, k) && whole[k][k] / wholeSlopes[k] > leastShare);
        }
    }

    private void eliminate(double[][] block, int k, boolean kept) {
        block[k][k] = kept ? block[k][k] : 0;
        for (int row = k + 1; row < count; row++) {
            block[row][k] = kept ? block[row][k] / block[k][k] : 0;
            for (int column = k + 1; column < count; column++) {
                block[row][column] -= block[row][k] * block[k][column];
            }
        }
    }

    /** Returns whether a quantity was chosen and has not been dropped. */
    boolean has(int body, int quantity) {
        return blocks[quantity < local ? body : blocks.length - 1][quantity][quantity] != 0;
    }

    /** Returns by how much each quantity changes, to first order, when the surface moves outward by a field. */
    double[][] changes(double[] heights) {
        double[][] sums = newTable();
        for (int k = 0; k < count; k++) {
            for (int vertex = 0; vertex < bodies.length; vertex++) {
                sums[bodies[vertex]][k] += weights[k][vertex] * heights[vertex];
            }
        }
        return sums;
    }

    /** Returns the most that each quantity can change when no vertex moves by more than 1. */
    double[][] sensitivities() {
        double[][] sums = newTable();
        for (int k = 0; k < count; k++) {
            for (int vertex = 0; vertex < bodies.length; vertex++) {
                sums[k < local ? bodies[vertex] : 0][k] += Math.abs(weights[k][vertex]);
            }
        }
        return sums;
    }

    /** Turns a table of changes into the factors on the directions that bring them about. */
    void solve(double[][] table) {
        double[] shared = new double[count];
        for (int body = 0; body < table.length; body++) {
            forward(blocks[body], table[body], 0, local);
            for (int k = local; k < count; k++) {
                shared[k] += table[body][k];
            }
        }
        forward(blocks[table.length], shared, local, count);
        backward(blocks[table.length], shared, local, count);
        for (int body = 0; body < table.length; body++) {
            System.arraycopy(shared, local, table[body], local, count - local);
            backward(blocks[body], table[body], 0, local);
        }
    }

    private void forward(double[][] block, double[] side, int from, int to) {
        for (int k = from; k < to; k++) {
            for (int row = k + 1; row < count; row++) {
                side[row] -= block[row][k] * side[k];
            }
        }
    }

    private void backward(double[][] block, double[] side, int from, int to) {
        for (int k = to - 1; k >= from; k--) {
            for (int column = k + 1; column < count; column++) {
                side[k] -= block[k][column] * side[column];
            }
            side[k] = block[k][k] == 0 ? 0 : side[k] / block[k][k];
        }
    }

    /** Adds the directions, each times its factor, to a field. */
    void addTo(double[] heights, double[][] factors) {
        for (int k = 0; k < count; k++) {
            for (int vertex = 0; vertex < bodies.length; vertex++) {
                heights[vertex] += factors[bodies[vertex]][k] * directions[k][vertex];
            }
        }
    }
}
