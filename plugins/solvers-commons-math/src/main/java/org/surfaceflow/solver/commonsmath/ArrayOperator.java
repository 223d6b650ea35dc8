package org.surfaceflow.solver.commonsmath;

import java.util.function.BiConsumer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;

/**
 * A kernel on arrays as a square operator. Every call returns the same vector: conjugate gradients are done with one
 * product before they ask for the next, so no iteration allocates an array.
 */
final class ArrayOperator extends RealLinearOperator {
    private final BiConsumer<double[], double[]> kernel;
    private final ArrayRealVector result;

    /** Makes an operator whose kernel reads its first array and overwrites its second. */
    ArrayOperator(int size, BiConsumer<double[], double[]> kernel) {
        this.kernel = kernel;
        result = new ArrayRealVector(size);
    }

    @Override
    public int getRowDimension() {
        return result.getDimension();
    }

    @Override
    public int getColumnDimension() {
        return result.getDimension();
    }

    @Override
    public RealVector operate(RealVector x) {
        kernel.accept(x instanceof ArrayRealVector array ? array.getDataRef() : x.toArray(), result.getDataRef());
        return result;
    }
}
