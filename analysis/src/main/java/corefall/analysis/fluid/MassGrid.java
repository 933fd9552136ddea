package corefall.analysis.fluid;

import corefall.core.BadInputException;
import corefall.core.halo.HaloModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The fluid's shells at the start, evenly spaced in log r. The first is a ball.
 *
 * @param radius of each shell's outer edge
 * @param mass inside that edge
 * @param massOutside the rest of the halo, which only weighs on the last shell
 */
@SuppressWarnings("ArrayRecordComponent") // Columns of numbers, which nothing compares or hashes.
record MassGrid(double[] radius, double[] mass, double massOutside) {
    /** The shares of the mass in the central ball and beyond the last shell. */
    private static final double CENTRE = 1e-6;

    private static final double OUTSKIRTS = 1e-5;

    /** The fewest particles between the radii at which a particle halo's mass is taken. */
    private static final int BIN_PARTICLES = 64;

    private static final double BIN_RATIO = 1.15;

    static MassGrid of(HaloModel model, int shells) {
        double inner = model.radiusOfMassFraction(CENTRE);
        return of(model::enclosedMass, inner, model.radiusOfMassFraction(1 - OUTSKIRTS), model.totalMass(), shells);
    }

    /**
     * From the sorted radii of particles. Their mass is a power law between radii
     * far enough apart to quieten the noise, and goes on as one into the centre.
     */
    static MassGrid of(float[] radii, double particleMass, int shells) {
        List<Integer> nodes = new ArrayList<>();
        for (int i = BIN_PARTICLES; i < radii.length; i += BIN_PARTICLES) {
            int last = nodes.isEmpty() ? -1 : nodes.get(nodes.size() - 1);
            if (last < 0 ? radii[i] > 0 : radii[i] > BIN_RATIO * radii[last]) {
                nodes.add(i);
            }
        }
        if (nodes.size() < 2) {
            throw new BadInputException(
                    "the halo's particles are too few, or too near one radius, to give a mass profile");
        }
        double[] logRadius =
                nodes.stream().mapToDouble(i -> StrictMath.log(radii[i])).toArray();
        double[] logMass = nodes.stream()
                .mapToDouble(i -> StrictMath.log((i + 0.5) * particleMass))
                .toArray();
        int far = Math.min(4, nodes.size() - 1);
        // The slope is noisy, and a steep one would collapse at once: the unseen centre is at most an NFW cusp.
        double cusp = Math.max(2, Math.min((logMass[far] - logMass[0]) / (logRadius[far] - logRadius[0]), 3));
        DoubleUnaryOperator enclosed = radius -> {
            double x = StrictMath.log(radius);
            int found = Arrays.binarySearch(logRadius, x);
            int next = Math.min(found < 0 ? -found - 1 : found, logRadius.length - 1);
            double slope =
                    next == 0 ? cusp : (logMass[next] - logMass[next - 1]) / (logRadius[next] - logRadius[next - 1]);
            return StrictMath.exp(logMass[next] + slope * (x - logRadius[next]));
        };
        double total = radii.length * particleMass;
        double inner = StrictMath.exp(logRadius[0] + Math.min(StrictMath.log(CENTRE * total) - logMass[0], 0) / cusp);
        return of(enclosed, inner, radii[nodes.get(nodes.size() - 1)], total, shells);
    }

    private static MassGrid of(DoubleUnaryOperator enclosed, double inner, double outer, double total, int shells) {
        double[] radius = new double[shells];
        Arrays.setAll(radius, i -> inner * StrictMath.pow(outer / inner, i / (shells - 1.0)));
        double[] mass = Arrays.stream(radius).map(enclosed).toArray();
        return new MassGrid(radius, mass, total - mass[shells - 1]);
    }
}
