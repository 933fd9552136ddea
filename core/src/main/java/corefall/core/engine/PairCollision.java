package corefall.core.engine;

import corefall.core.scatter.CrossSection;

/**
 * The trial and collision of one pair. A shell has no preferred azimuth, so the angle between the two tangential
 * velocities is drawn at random.
 */
final class PairCollision {
    /** Evenly spaced azimuths, which give every trigonometric moment below this order exactly. */
    private static final int ANGLES = 256;

    private static final double[] COSINE = cosines();

    /** Collisions of both kinds, and those that radiated. */
    long collisions;

    long radiating;

    private final CrossSection elastic;
    private final double inelastic;

    /** The squared relative speed that a dissipative collision takes away. */
    private final double loss;

    PairCollision(Physics physics) {
        elastic = physics.crossSection();
        inelastic = physics.dissipation().crossSection();
        loss = 4 * physics.dissipation().lossSpeed() * physics.dissipation().lossSpeed();
    }

    private static double[] cosines() {
        double[] cosines = new double[ANGLES];
        for (int i = 0; i < ANGLES; i++) {
            cosines[i] = StrictMath.cos(2 * Math.PI * (i + 0.5) / ANGLES);
        }
        return cosines;
    }

    private static double cos(int angle) {
        return COSINE[angle & (ANGLES - 1)];
    }

    private static double sin(int angle) {
        return cos(angle - ANGLES / 4);
    }

    /**
     * Collides two particles if their cross section times their relative speed exceeds {@code threshold}.
     *
     * <p>Between a drift and its closing kick the velocities lag behind the positions, and collisions would turn the
     * shear of that lag into heat. So they act on the velocities as that kick, {@code w} for each, will leave them.
     *
     * @param bits 64 random bits
     * @return whether they collided
     */
    boolean attempt(Particles pool, int a, int b, double wa, double wb, double threshold, long bits) {
        double ra = Math.sqrt(Math.abs(pool.s[a]) + Double.MIN_NORMAL);
        double rb = Math.sqrt(Math.abs(pool.s[b]) + Double.MIN_NORMAL);
        double radialA = pool.p[a] / ra;
        double radialB = pool.p[b] / rb;
        double acrossA = Math.sqrt(Math.abs(pool.u[a] - radialA * radialA));
        double acrossB = Math.sqrt(Math.abs(pool.u[b] - radialB * radialB));
        int turn = (int) bits;
        // The relative velocity g, in the frame of r, the tangential velocity of a, and their cross product.
        double gx = (radialA + wa * ra) - (radialB + wb * rb);
        double gy = acrossA - acrossB * cos(turn);
        double gz = -acrossB * sin(turn);
        double g2 = gx * gx + gy * gy + gz * gz;
        double g = Math.sqrt(g2);
        double rate = elastic.total(g) * g;
        boolean radiates = threshold >= rate;
        if (radiates && !(g2 > loss && threshold < rate + inelastic * g)) {
            return false;
        }
        double quantile = ((bits >>> 16) + 0.5) * 0x1p-48;
        int azimuth = turn >> 8;
        boolean isotropic = radiates || elastic.isotropic();
        double mu = isotropic ? 2 * quantile - 1 : elastic.cosine(g, quantile);
        double after = radiates ? Math.sqrt(g2 - loss) : g;
        double sideways = after * Math.sqrt(Math.abs(1 - mu * mu));
        double x = after * mu;
        double y = sideways * cos(azimuth);
        double z = sideways * sin(azimuth);
        if (!isotropic) {
            // A reflection that takes the x axis to the direction of g.
            double sign = gx < 0 ? -1 : 1;
            double nx = gx + sign * g;
            double along = (nx * sign * x + gy * y + gz * z) / (g * sign * nx);
            x = along * nx - sign * x;
            y = along * gy - y;
            z = along * gz - z;
        }
        double dx = 0.5 * (x - gx);
        double dy = 0.5 * (y - gy);
        double dz = 0.5 * (z - gz);
        set(pool, a, ra, radialA + dx, acrossA + dy, dz);
        set(pool, b, rb, radialB - dx, acrossA - gy - dy, gz + dz);
        collisions++;
        radiating += radiates ? 1 : 0;
        return true;
    }

    private static void set(Particles pool, int i, double radius, double x, double y, double z) {
        pool.p[i] = radius * x;
        pool.u[i] = x * x + y * y + z * z;
    }
}
