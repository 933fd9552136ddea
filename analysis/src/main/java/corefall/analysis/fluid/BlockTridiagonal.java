package corefall.analysis.fluid;

import java.util.Arrays;

/** A linear system with two unknowns a cell, each cell tied to its neighbours alone. It is solved in linear time. */
final class BlockTridiagonal {
    /** Where a row keeps the coefficients of the cell before, its own and the next (two each), and its right side. */
    static final int BEFORE = 0;

    static final int OWN = 2;
    static final int NEXT = 4;
    static final int RIGHT = 6;

    private final double[][] rows;

    BlockTridiagonal(int cells) {
        rows = new double[2 * cells][RIGHT + 1];
    }

    /** Clears one of a cell's two equations, and returns it to be filled. */
    double[] equation(int cell, int which) {
        double[] row = rows[2 * cell + which];
        Arrays.fill(row, 0);
        return row;
    }

    /** One of a cell's two unknowns, after {@link #solve}. */
    double unknown(int cell, int which) {
        return rows[2 * cell + which][RIGHT];
    }

    void solve() {
        for (int i = 0; i < rows.length; i += 2) {
            double[] a = rows[i];
            double[] b = rows[i + 1];
            if (i > 0) {
                eliminate(a, rows[i - 2], rows[i - 1]);
                eliminate(b, rows[i - 2], rows[i - 1]);
            }
            double determinant = a[OWN] * b[OWN + 1] - a[OWN + 1] * b[OWN];
            for (int k = NEXT; k <= RIGHT; k++) {
                double first = (b[OWN + 1] * a[k] - a[OWN + 1] * b[k]) / determinant;
                b[k] = (a[OWN] * b[k] - b[OWN] * a[k]) / determinant;
                a[k] = first;
            }
        }
        for (int i = rows.length - 3; i >= 0; i--) {
            int next = (i | 1) + 1;
            rows[i][RIGHT] -= rows[i][NEXT] * rows[next][RIGHT] + rows[i][NEXT + 1] * rows[next + 1][RIGHT];
        }
    }

    /** Substitutes the cell before, whose equations are already solved for its own unknowns. */
    private static void eliminate(double[] row, double[] first, double[] second) {
        row[OWN] -= row[BEFORE] * first[NEXT] + row[BEFORE + 1] * second[NEXT];
        row[OWN + 1] -= row[BEFORE] * first[NEXT + 1] + row[BEFORE + 1] * second[NEXT + 1];
        row[RIGHT] -= row[BEFORE] * first[RIGHT] + row[BEFORE + 1] * second[RIGHT];
    }
}
