package corefall.core.engine;

import corefall.core.halo.StaticPotential;
import java.util.Arrays;

/**
 * Gravity for one top step. From particle counts in logarithmic bins it tabulates the kick {@code w = -dt G M(r) /
 * r^3}, linear in s within each bin, where dt is the sum of share times step over the levels that kick together.
 */
final class EnclosedMass {
    /** The innermost particles act as a uniform ball. */
    private static final int BALL_PARTICLES = 32;

    /** How far inside that ball a static potential is followed while it steepens. */
    private static final int MOST_HALVINGS = 8;

    final Bins bins;

    /** For each bin, the intercept and slope of w against s. */
    final double[] kick;

    private final Levels levels;
    private final int ballEdge;

    /** By edge: r, G M / r^3 for one particle inside and for the static potential, and 1 over the next bin's width. */
    private final double[] radius;

    private final double[] perParticle;
    private final double[] fixed;
    private final double[] inverseWidth;

    /** By level and edge: the time for which the force acts when that level and all deeper ones kick. */
    private final double[][] duration = new double[Levels.LIMIT][];

    /**
     * By level: this rank's particles in each bin, as they will stand at the next tick of that level. Counts beyond the
     * level's reach are incomplete and never read.
     */
    private final long[][] counts = new long[Levels.LIMIT][];

    private int filled;
    private double largestKick;

    EnclosedMass(Bins bins, Levels levels, Census census, Physics physics, double particleMass) {
        this.bins = bins;
        this.levels = levels;
        int edges = bins.count() + 1;
        ballEdge = Math.max(bins.of(census.bins().edge(ballEdge(census))), 1);
        kick = new double[2 * bins.count()];
        radius = new double[edges];
        perParticle = new double[edges];
        fixed = new double[edges];
        inverseWidth = new double[edges];
        for (int edge = 0; edge < edges; edge++) {
            radius[edge] = Math.sqrt(bins.edge(edge));
            double inverseCube = 1 / (radius[edge] * bins.edge(edge));
            perParticle[edge] = physics.selfGravity() ? particleMass * inverseCube : 0;
            fixed[edge] = physics.potential().enclosedMass(radius[edge]) * inverseCube;
            inverseWidth[edge] = 1 / (bins.edge(edge + 1) - bins.edge(edge));
        }
        double[] theta = new double[edges];
        double[] sum = new double[edges];
        for (int level = levels.deepest; level >= levels.top; level--) {
            sum = addShare(level, theta, sum);
            duration[level] = sum;
            counts[level] = new long[bins.count()];
        }
        countFrom(census);
    }

    /** The census edge of the uniform ball. */
    static int ballEdge(Census census) {
        return census.binOfParticle(BALL_PARTICLES - 1) + 1;
    }

    /** Bins from the ball, or further in for a steep static potential, out to where no particle gets in one step. */
    static Bins binsFor(Census census, Physics physics, double step) {
        double inner = census.radius(ballEdge(census));
        StaticPotential fixed = physics.potential();
        for (int i = 0;
                i < MOST_HALVINGS && 8 * fixed.enclosedMass(inner / 2) > 1.05 * fixed.enclosedMass(inner);
                i++) {
            inner /= 2;
        }
        double flight = 2 * Math.sqrt(census.largestS()) + 4 * census.largestSpeed() * step;
        double outer = physics.walls() == null ? flight : 2 * Math.max(physics.outerRadius(), inner);
        int perOctave = Integer.getInteger("gbits", census.particles() < 500_000 ? 5 : 6);
        Bins span = Bins.spanning(inner * inner, outer * outer, Bins.OCTAVE_SHIFT - perOctave);
        return new Bins(span.shift(), span.first() - 1, span.count() + 1);
    }

    /** Given theta and the duration of the next deeper level, updates the first and returns this level's duration. */
    private double[] addShare(int level, double[] theta, double[] deeper) {
        double[] sum = deeper.clone();
        for (int edge = 0, end = binsInReach(level); edge <= end; edge++) {
            double own = levels.theta(level, bins.edge(edge));
            sum[edge] += (own - theta[edge]) * levels.step(level);
            theta[edge] = own;
        }
        return sum;
    }

    private void countFrom(Census census) {
        double[] inside = census.inside(Census.COUNT);
        long before = 0;
        for (int bin = 0; bin < bins.count(); bin++) {
            double outer = bins.edge(bin + 1);
            int edge = outer > census.largestS()
                    ? census.bins().count()
                    : census.bins().of(outer);
            counts[levels.top][bin] = (long) inside[edge] - before;
            before = (long) inside[edge];
        }
    }

    long[] counts(int level) {
        return counts[level];
    }

    int binsInReach(int level) {
        double reach = levels.reach(level);
        return reach == Double.POSITIVE_INFINITY ? bins.count() : bins.of(reach);
    }

    /**
     * Rebuilds the table from a level's counts, which must be summed over the ranks, and clears them.
     *
     * @param steps 1 for a closing kick merged with the next opening one, or 0.5 for either alone
     */
    void tabulate(int level, double steps) {
        int end = binsInReach(level);
        long[] count = counts[level];
        double[] time = duration[level];
        long inside = 0;
        for (int bin = 0; bin < ballEdge; bin++) {
            inside += count[bin];
        }
        double inBall = inside * perParticle[ballEdge];
        double lower = -steps * time[1] * (inBall + fixed[1]);
        double largest = -lower * radius[1];
        kick[0] = lower;
        for (int bin = 1; bin < end; bin++) {
            inside += bin < ballEdge ? 0 : count[bin];
            double own = bin < ballEdge ? inBall : inside * perParticle[bin + 1];
            double upper = -steps * time[bin + 1] * (own + fixed[bin + 1]);
            double slope = (upper - lower) * inverseWidth[bin];
            kick[2 * bin] = lower - slope * bins.edge(bin);
            kick[2 * bin + 1] = slope;
            double size = -upper * radius[bin + 1];
            if (size > largest) {
                largest = size;
            }
            lower = upper;
        }
        Arrays.fill(kick, 2 * end, 2 * Math.max(end, filled), 0);
        Arrays.fill(count, 0, Math.max(end, ballEdge), 0);
        filled = end;
        largestKick = 1.1 * largest;
    }

    /** w at a particle. */
    double kickAt(double s) {
        int at = 2 * bins.of(s);
        return kick[at] + kick[at + 1] * s;
    }

    /** An upper bound of the change in speed that the table gives, with room for the bulge within a bin. */
    double largestKick() {
        return largestKick;
    }
}
