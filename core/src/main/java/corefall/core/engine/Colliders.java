package corefall.core.engine;

import java.util.Arrays;

/**
 * The listed members of a few cells, copied from their stores with their velocities split into a radial and a
 * tangential part.
 *
 * <p>Between a drift and its closing kick the velocities lag behind the positions, and collisions would turn the shear
 * of that lag into heat. So the radial part here is the one that this kick will leave.
 */
final class Colliders {
    int[] places = new int[0];
    double[] radial = new double[0];
    double[] across = new double[0];

    private double[] radius = new double[0];

    /** The change in radial velocity that the closing kick will make. */
    private double[] lag = new double[0];

    private final CellMembers members;

    Colliders(CellMembers members) {
        this.members = members;
    }

    void makeRoom(int count) {
        if (places.length < count) {
            int capacity = count + count / 2 + Store.BLOCK;
            places = Arrays.copyOf(places, capacity);
            radial = new double[capacity];
            across = new double[capacity];
            radius = new double[capacity];
            lag = new double[capacity];
        }
    }

    /** Loads the members at the first {@code n} places; they have yet to receive {@code kicks} times the table. */
    void load(int n, EnclosedMass gravity, double kicks) {
        copy(n);
        gravity.lookUp(radius, lag, n);
        splitRadial(radius, radial, n);
        splitAcross(radial, across, n);
        catchUp(radius, lag, radial, n, kicks);
    }

    /** Fills the arrays with s, p and u. */
    private void copy(int n) {
        for (int k = 0; k < n; k++) {
            Particles block = members.blockAt(places[k]);
            int i = places[k] & (Store.BLOCK - 1);
            radius[k] = block.s[i];
            radial[k] = block.p[i];
            across[k] = block.u[i];
        }
    }

    private static void splitRadial(double[] radius, double[] radial, int n) {
        for (int k = 0; k < n; k++) {
            double r = Math.sqrt(Math.abs(radius[k]) + Double.MIN_NORMAL);
            radius[k] = r;
            radial[k] /= r;
        }
    }

    private static void splitAcross(double[] radial, double[] across, int n) {
        for (int k = 0; k < n; k++) {
            across[k] = Math.sqrt(Math.abs(across[k] - radial[k] * radial[k]));
        }
    }

    private static void catchUp(double[] radius, double[] lag, double[] radial, int n, double kicks) {
        for (int k = 0; k < n; k++) {
            double change = lag[k] * radius[k] * kicks;
            lag[k] = change;
            radial[k] += change;
        }
    }

    /** Gives a member a new velocity, here and in its store, and returns its speed squared. */
    double set(int k, double x, double y, double z) {
        double across2 = y * y + z * z;
        double stored = x - lag[k];
        radial[k] = x;
        across[k] = Math.sqrt(across2);
        Particles block = members.blockAt(places[k]);
        int i = places[k] & (Store.BLOCK - 1);
        double u = stored * stored + across2;
        block.p[i] = radius[k] * stored;
        block.u[i] = u;
        return u;
    }
}
