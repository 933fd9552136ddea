package corefall.core.scatter;

/** {@code 1 / (1 + x^exponent)}. */
record PowerLaw(double exponent) implements ScatteringLaw {
    @Override
    public double total(double x2) {
        // pow is quick for the exponents 1/2, 1 and 2, that is for n = 1, 2 and 4.
        return 1 / (1 + StrictMath.pow(x2, exponent / 2));
    }
}
