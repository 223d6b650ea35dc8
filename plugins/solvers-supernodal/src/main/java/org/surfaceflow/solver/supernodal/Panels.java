package org.surfaceflow.solver.supernodal;

import org.surfaceflow.solver.supernodal.TaskLayout.Task;

/**
 * One task's part of the factor, and substitution with it.
 *
 * <p>Its columns are stored in panels of four, padded with zeros, row by row from the panel's diagonal block down; the
 * diagonal entries are inverted. One pass over a row then serves four columns, and three right-hand sides. All panels lie
 * in one array, which each pass reads from one end to the other, so that the processor fetches it ahead.
 */
final class Panels {
    final float[] entries;

    /** The slots of the rows of all nodes in turn, and for each panel where its own begin and end. */
    private final int[] slots;

    private final int[] ranges;

    Panels(Task task) {
        slots = task.slots;
        ranges = task.panelRanges;
        long rows = 0;
        for (int panel = 0; panel < ranges.length; panel += 2) {
            rows += ranges[panel + 1] - ranges[panel];
        }
        entries = new float[Math.toIntExact(4 * rows)];
    }

    /** Solves with the lower triangle, for one side or for three interleaved ones. */
    void forward(float[] x, int sides) {
        for (int panel = 0, at = 0; panel < ranges.length; panel += 2) {
            int top = ranges[panel], end = ranges[panel + 1];
            if (sides == 1) {
                forwardOne(entries, at, slots, top, end, x);
            } else {
                forwardThree(entries, at, slots, top, end, x);
            }
            at += 4 * (end - top);
        }
    }

    void backward(float[] x, int sides) {
        for (int panel = ranges.length - 2, start = entries.length; panel >= 0; panel -= 2) {
            int top = ranges[panel], end = ranges[panel + 1];
            start -= 4 * (end - top);
            if (sides == 1) {
                backwardOne(entries, start, slots, top, end, x);
            } else {
                backwardThree(entries, start, slots, top, end, x);
            }
        }
    }

    static int padded(int width) {
        return (width + 3) & ~3;
    }

    static int length(int width, int rows) {
        long count = padded(width) / 4;
        return Math.toIntExact(4 * count * (padded(width) + rows) - 8 * count * (count - 1));
    }

    /** Solves with a panel's diagonal block, for the side whose entries are {@code step} apart from {@code i}. */
    private static void forwardBlock(float[] l, int at, float[] x, int i, int step) {
        float a = x[i] * l[at];
        float b = (x[i + step] - l[at + 4] * a) * l[at + 5];
        float c = (x[i + 2 * step] - l[at + 8] * a - l[at + 9] * b) * l[at + 10];
        x[i + 3 * step] = (x[i + 3 * step] - l[at + 12] * a - l[at + 13] * b - l[at + 14] * c) * l[at + 15];
        x[i] = a;
        x[i + step] = b;
        x[i + 2 * step] = c;
    }

    private static void backwardBlock(
            float[] l, int at, float[] x, int i, int step, float p, float q, float r, float s) {
        float d = (x[i + 3 * step] - s) * l[at + 15];
        float c = (x[i + 2 * step] - r - l[at + 14] * d) * l[at + 10];
        float b = (x[i + step] - q - l[at + 13] * d - l[at + 9] * c) * l[at + 5];
        x[i] = (x[i] - p - l[at + 12] * d - l[at + 8] * c - l[at + 4] * b) * l[at];
        x[i + step] = b;
        x[i + 2 * step] = c;
        x[i + 3 * step] = d;
    }

    private static void forwardOne(float[] l, int start, int[] slots, int top, int end, float[] x) {
        int i = slots[top];
        forwardBlock(l, start, x, i, 1);
        float a = x[i], b = x[i + 1], c = x[i + 2], d = x[i + 3];
        for (int row = top + 4, at = start + 16; row < end; row++, at += 4) {
            x[slots[row]] -= (l[at] * a + l[at + 1] * b) + (l[at + 2] * c + l[at + 3] * d);
        }
    }

    private static void backwardOne(float[] l, int start, int[] slots, int top, int end, float[] x) {
        float p = 0, q = 0, r = 0, s = 0;
        for (int row = end - 1, at = start + 4 * (row - top); row >= top + 4; row--, at -= 4) {
            float known = x[slots[row]];
            p += l[at] * known;
            q += l[at + 1] * known;
            r += l[at + 2] * known;
            s += l[at + 3] * known;
        }
        backwardBlock(l, start, x, slots[top], 1, p, q, r, s);
    }

    private static void forwardThree(float[] l, int start, int[] slots, int top, int end, float[] x) {
        int i = 3 * slots[top];
        for (int side = 0; side < 3; side++) {
            forwardBlock(l, start, x, i + side, 3);
        }
        float a0 = x[i], a1 = x[i + 1], a2 = x[i + 2], b0 = x[i + 3], b1 = x[i + 4], b2 = x[i + 5];
        float c0 = x[i + 6], c1 = x[i + 7], c2 = x[i + 8], d0 = x[i + 9], d1 = x[i + 10], d2 = x[i + 11];
        for (int row = top + 4, at = start + 16; row < end; row++, at += 4) {
            int j = 3 * slots[row];
            float a = l[at], b = l[at + 1], c = l[at + 2], d = l[at + 3];
            x[j] -= (a * a0 + b * b0) + (c * c0 + d * d0);
            x[j + 1] -= (a * a1 + b * b1) + (c * c1 + d * d1);
            x[j + 2] -= (a * a2 + b * b2) + (c * c2 + d * d2);
        }
    }

    private static void backwardThree(float[] l, int start, int[] slots, int top, int end, float[] x) {
        float p0 = 0, q0 = 0, r0 = 0, s0 = 0, p1 = 0, q1 = 0, r1 = 0, s1 = 0, p2 = 0, q2 = 0, r2 = 0, s2 = 0;
        for (int row = end - 1, at = start + 4 * (row - top); row >= top + 4; row--, at -= 4) {
            int j = 3 * slots[row];
            float a = l[at], b = l[at + 1], c = l[at + 2], d = l[at + 3];
            float u = x[j], v = x[j + 1], w = x[j + 2];
            p0 += a * u;
            q0 += b * u;
            r0 += c * u;
            s0 += d * u;
            p1 += a * v;
            q1 += b * v;
            r1 += c * v;
            s1 += d * v;
            p2 += a * w;
            q2 += b * w;
            r2 += c * w;
            s2 += d * w;
        }
        int i = 3 * slots[top];
        backwardBlock(l, start, x, i, 3, p0, q0, r0, s0);
        backwardBlock(l, start, x, i + 1, 3, p1, q1, r1, s1);
        backwardBlock(l, start, x, i + 2, 3, p2, q2, r2, s2);
    }
}
