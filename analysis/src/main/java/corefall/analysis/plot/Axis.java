package corefall.analysis.plot;

/**
 * The label and scale of one side of a panel. In all text, <code>_{...}</code> is a subscript and <code>^{...}</code> a
 * superscript.
 *
 * @param from the lower limit, or NaN to take it from the data
 * @param to the upper limit, or NaN to take it from the data
 */
public record Axis(String label, boolean logarithmic, double from, double to) {
    public static Axis linear(String label) {
        return new Axis(label, false, Double.NaN, Double.NaN);
    }

    public static Axis log(String label) {
        return new Axis(label, true, Double.NaN, Double.NaN);
    }

    /** Fixes the limits; either may be NaN. */
    public Axis range(double lower, double upper) {
        return new Axis(label, logarithmic, lower, upper);
    }

    /** Whether the scale has a place for the value. */
    boolean admits(double value) {
        return Double.isFinite(value) && (!logarithmic || value > 0);
    }

    /** Whether the value lies within the fixed limits. */
    boolean shows(double value) {
        return admits(value) && !(value < from) && !(value > to);
    }

    /** This axis with both limits set, given the extremes of the data (infinite when there are none). */
    Axis fitted(double least, double greatest) {
        double low = scaled(admits(from) ? from : least);
        double high = scaled(admits(to) ? to : greatest);
        if (!Double.isFinite(low) || !Double.isFinite(high)) {
            low = Double.isFinite(low) ? low : Double.isFinite(high) ? high : 0;
            high = low;
        }
        if (high - low <= 1e-12 * Math.abs(low)) {
            double half = logarithmic || low == 0 ? 0.5 : 0.1 * Math.abs(low);
            return range(unscaled(low - half), unscaled(low + half));
        }
        double margin = 0.04 * (high - low);
        return range(admits(from) ? from : unscaled(low - margin), admits(to) ? to : unscaled(high + margin));
    }

    private double scaled(double value) {
        return logarithmic ? Math.log10(value) : value;
    }

    private double unscaled(double value) {
        return logarithmic ? Math.pow(10, value) : value;
    }
}
