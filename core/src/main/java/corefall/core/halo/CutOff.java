package corefall.core.halo;

/**
 * A profile that beyond {@code start} goes on as {@code (r / start)^power exp(-(r - start) / decay)}, with no jump in
 * density or slope.
 */
record CutOff(DensityProfile inner, double start, double decay, double startDensity, double power)
        implements DensityProfile {

    static CutOff of(DensityProfile inner, double start, double decay) {
        return new CutOff(inner, start, decay, inner.density(start), inner.slope(start) + start / decay);
    }

    @Override
    public double density(double radius) {
        if (radius <= start) {
            return inner.density(radius);
        }
        return startDensity * StrictMath.exp(power * StrictMath.log(radius / start) - (radius - start) / decay);
    }

    @Override
    public double slope(double radius) {
        return radius <= start ? inner.slope(radius) : power - radius / decay;
    }
}
