package corefall.core.scatter;

import corefall.core.BadInputException;

/** The velocity-dependent cross sections, in code units. Each has an amplitude sigma and a speed w at which it turns. */
public final class CrossSections {
    private CrossSections() {}

    /** Isotropic, {@code sigma / (1 + (v / w)^n)}. */
    public static CrossSection powerLaw(double sigma, double w, double n) {
        if (!(n > 0 && n <= 16)) {
            throw new BadInputException("the exponent must be above 0 and at most 16, not " + n);
        }
        return new ScaledCrossSection(sigma, w, new PowerLaw(n));
    }

    /** Scattering of distinguishable particles by a Yukawa potential, in the Born limit, with its true angles. */
    public static CrossSection rutherford(double sigma, double w) {
        return new ScaledCrossSection(sigma, w, new Rutherford());
    }

    /** The same for identical particles. It tends to {@code sigma / 2} at low speeds. */
    public static CrossSection moller(double sigma, double w) {
        return new ScaledCrossSection(sigma, w, new Moller());
    }

    /** Isotropic scattering with the viscosity cross section of {@link #rutherford}. */
    public static CrossSection rutherfordViscosity(double sigma, double w) {
        return new ScaledCrossSection(sigma, w, new IsotropicStandIn(new Rutherford()));
    }

    /** Isotropic scattering with the viscosity cross section of {@link #moller}. */
    public static CrossSection mollerViscosity(double sigma, double w) {
        return new ScaledCrossSection(sigma, w, new IsotropicStandIn(new Moller()));
    }

    /** Isotropic scattering, from at least two rows of rising relative speed. */
    public static CrossSection table(double[] speed, double[] sigma) {
        return new TabulatedCrossSection(speed, sigma);
    }
}
