package corefall.core.engine;

import java.util.Arrays;

/** Density, dispersion and mean free path in shells just thick enough to measure them: what steps and cells follow. */
final class LocalGas {
    private static final int FEWEST_PARTICLES = 64;

    /** The mean relative speed of a Maxwellian gas over its one-dimensional dispersion, 4 / sqrt(pi). */
    static final double MEAN_RELATIVE_SPEED = 2.256758334191025;

    /** The census bin at which each shell ends. */
    private final int[] end;

    private final double particleMass;
    private final double[] density;
    private final double[] dispersion;
    private final double[] opacity;
    private final double[] particlesPerLength;
    private int count;

    LocalGas(Census census, Physics physics, double particleMass) {
        this.particleMass = particleMass;
        double[] inside = census.inside(Census.COUNT);
        int bins = census.bins().count();
        int capacity = Math.min(bins, 1024);
        end = new int[capacity];
        density = new double[capacity];
        dispersion = new double[capacity];
        opacity = new double[capacity];
        particlesPerLength = new double[capacity];
        for (int from = 0; from < bins; count++) {
            int to = count == capacity - 1 ? bins : shellEnd(census, from);
            double particles = inside[to] - inside[from];
            double inner = from == 0 ? physics.innerRadius() : census.radius(from);
            double outer = census.radius(to);
            double[] v2 = census.inside(Census.V2);
            end[count] = to;
            density[count] = particles * particleMass / volume(inner, outer);
            dispersion[count] = Math.sqrt(Math.max(v2[to] - v2[from], 0) / (3 * particles));
            opacity[count] = density[count] * physics.transportCrossSection(dispersion[count]);
            particlesPerLength[count] = particles / (outer - inner);
            from = to;
        }
    }

    static double volume(double inner, double outer) {
        return 4 * Math.PI / 3 * (outer - inner) * (outer * outer + outer * inner + inner * inner);
    }

    /** A shell takes a sixteenth of what it encloses or a 64th of all, and is cut short a tenth further out. */
    private static int shellEnd(Census census, int from) {
        double before = census.inside(Census.COUNT)[from];
        double wanted = Math.min(before / 16, census.particles() / 64.0);
        int byWidth = census.bins().of(1.21 * census.bins().edge(from));
        int last = Math.max(
                census.binOfParticle(before + FEWEST_PARTICLES - 1),
                Math.min(census.binOfParticle(before + wanted), byWidth));
        boolean remnant = census.particles() - census.inside(Census.COUNT)[last + 1] < FEWEST_PARTICLES;
        return remnant ? census.bins().count() : last + 1;
    }

    int count() {
        return count;
    }

    int end(int shell) {
        return end[shell];
    }

    /** The shell that holds a census bin. */
    int shellOf(int bin) {
        int found = Arrays.binarySearch(end, 0, count, bin);
        return Math.min(found >= 0 ? found + 1 : -found - 1, count - 1);
    }

    double volumePerParticle(int shell) {
        return particleMass / density[shell];
    }

    double dispersion(int shell) {
        return dispersion[shell];
    }

    /** {@code 1 / (rho sigma_m)}. */
    double meanFreePath(int shell) {
        return 1 / opacity[shell];
    }

    double jeansLength(int shell) {
        return dispersion[shell] * Math.sqrt(3 / density[shell]);
    }

    /** Collisions of one particle in unit time. */
    double collisionRate(int shell) {
        return MEAN_RELATIVE_SPEED * dispersion[shell] * opacity[shell];
    }

    /** The width, in mean free paths, of a cell of so many particles at a census bin. */
    double meanFreePathsAcross(int particles, int bin) {
        int shell = shellOf(bin);
        return particles / particlesPerLength[shell] * opacity[shell];
    }
}
