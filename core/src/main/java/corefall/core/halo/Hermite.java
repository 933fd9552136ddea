package corefall.core.halo;

/** The cubic with given values and derivatives at t = 0 and t = 1. */
final class Hermite {
    private Hermite() {}

    static double value(double t, double y0, double y1, double d0, double d1) {
        double rise = y1 - y0;
        return y0 + t * (d0 + t * (3 * rise - 2 * d0 - d1 + t * (d0 + d1 - 2 * rise)));
    }

    static double derivative(double t, double y0, double y1, double d0, double d1) {
        double rise = y1 - y0;
        return d0 + t * (2 * (3 * rise - 2 * d0 - d1) + 3 * t * (d0 + d1 - 2 * rise));
    }
}
