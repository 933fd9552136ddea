package corefall.analysis.fluid;

import corefall.core.scatter.CrossSection;

/**
 * The conductivity that interpolates between long and short mean free paths (Balberg, Shapiro and Inagaki 2002), in
 * code units. A temperature is the one-dimensional velocity dispersion squared.
 *
 * @param constant C, which scales the conductivity at long mean free paths
 */
record Conduction(CrossSection scattering, double constant) {
    private static final double A = 4 / Math.sqrt(Math.PI);
    private static final double B = 25 * Math.sqrt(Math.PI) / 32;

    /** Heat flux per temperature gradient, {@code (3/2) a v / (4 pi G / (C rho v^2 sigma) + a sigma / b)}. */
    double conductivity(double density, double temperature) {
        double dispersion = Math.sqrt(temperature);
        double sigma = scattering.effective(dispersion);
        return 1.5 * A * dispersion / (4 * Math.PI / (constant * density * temperature * sigma) + A / B * sigma);
    }

    /** The mean free path over the scale height {@code v / sqrt(4 pi G rho)}. */
    double knudsen(double density, double temperature) {
        return Math.sqrt(4 * Math.PI / (density * temperature)) / scattering.effective(Math.sqrt(temperature));
    }
}
