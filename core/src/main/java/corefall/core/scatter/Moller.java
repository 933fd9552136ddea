package corefall.core.scatter;

/**
 * {@code dsigma/dmu = (1 / A^2 + 1 / B^2 - 1 / (A B)) / 4}, with {@code A = 1 + x^2 z}, {@code B = 1 + x^2 (1 - z)} and
 * {@code z = (1 - mu) / 2}: Rutherford scattering forwards, backwards, and their interference.
 */
final class Moller implements ScatteringLaw {
    @Override
    public double total(double x2) {
        return 1 / (1 + x2) - logRatio(x2) / (2 + x2);
    }

    /** The usual closed form, with its logarithm written through the remainder so that nothing cancels. */
    @Override
    public double viscosity(double x2) {
        double sum = 2 + x2;
        return 3 * (4 * (5 + x2 * (5 + x2)) * Rutherford.logRemainder(x2) / sum - sum) / (sum * sum * sum);
    }

    @Override
    public boolean isotropic() {
        return false;
    }

    /**
     * Solves for the angle in the nearer hemisphere by Newton's method. In the variable {@code y = z / A} the density
     * stays between 3/4 and 1, so three steps reach 1e-9.
     */
    @Override
    public double cosine(double x2, double quantile) {
        double tail = 2 * Math.min(quantile, 1 - quantile);
        double target = tail * total(x2);
        double y = tail / (2 + x2);
        for (int step = 0; step < 3; step++) {
            double z = y / (1 - x2 * y);
            double b = 1 + x2 * (1 - z);
            double ratio = (1 + x2 * z) / b;
            double cumulative = y + z / b * (1 / (1 + x2) - logRatio(x2 * (2 + x2) * z / b));
            y -= (cumulative - target) / (1 - ratio + ratio * ratio);
            y = Math.max(0, Math.min(y, 1 / (2 + x2)));
        }
        double cosine = 1 - 2 * y / (1 - x2 * y);
        return quantile < 0.5 ? -cosine : cosine;
    }

    /** {@code ln(1 + x) / x}. */
    private static double logRatio(double x) {
        return x == 0 ? 1 : StrictMath.log1p(x) / x;
    }
}
