package corefall.core.engine;

/**
 * The kernel: one pass that kicks, drifts and counts the particles of a level.
 *
 * <pre>
 * kick:   p' = p + w s     u' = u + w (p + p')
 * drift:  p' = p + u dt    s' = s + (p + p') dt
 * </pre>
 *
 * A particle that may change level or rank, or meet a wall, is kicked only, and listed for {@link Stores} to drift.
 */
final class KickDrift {
    /** Particles in a pass: few enough that the listed ones are still in the cache afterwards. */
    static final int BLOCK = 512;

    /** The particles that the last pass listed, in rising order. */
    final int[] listed = new int[BLOCK];

    private double dt;
    private double inner;
    private double outer;
    private double ownFrom;
    private double ownTo;

    /**
     * Sets the level for the next passes. All bounds are in s.
     *
     * @param newInner a particle that could come inside this needs a deeper level
     * @param newOuter a particle that cannot come inside this in two steps can take a coarser one
     * @param newOwnFrom with {@code newOwnTo}, where a drift may end without leaving this rank
     */
    void setLevel(double step, double newInner, double newOuter, double newOwnFrom, double newOwnTo) {
        dt = step;
        inner = newInner;
        outer = newOuter;
        ownFrom = newOwnFrom;
        ownTo = newOwnTo;
    }

    /** Returns how many it listed. */
    int pass(Particles store, int from, int to, EnclosedMass gravity, long[] counts) {
        double[] s = store.s;
        double[] p = store.p;
        double[] u = store.u;
        double[] table = gravity.kick;
        Bins bins = gravity.bins;
        double step = dt;
        int count = 0;
        for (int i = from; i < to; i++) {
            double s0 = s[i];
            double p0 = p[i];
            int at = 2 * bins.of(s0);
            double w = table[at] + table[at + 1] * s0;
            double p1 = p0 + w * s0;
            double u1 = u[i] + w * (p0 + p1);
            double p2 = p1 + u1 * step;
            double s2 = s0 + (p1 + p2) * step;
            u[i] = u1;
            if (s0 >= inner
                    && s0 + p1 * (2 * step) >= inner
                    && (s0 < outer || s0 + p1 * (4 * step) < outer)
                    && s2 >= ownFrom
                    && s2 < ownTo) {
                s[i] = s2;
                p[i] = p2;
                counts[bins.of(s2)]++;
            } else {
                p[i] = p1;
                listed[count++] = i;
            }
        }
        return count;
    }

    /** The kick alone, which closes a top step. */
    static void kick(Particles store, int from, int to, EnclosedMass gravity) {
        double[] s = store.s;
        double[] p = store.p;
        double[] u = store.u;
        for (int i = from; i < to; i++) {
            double w = gravity.kickAt(s[i]);
            double p0 = p[i];
            p[i] = p0 + w * s[i];
            u[i] += w * (p0 + p[i]);
        }
    }
}
