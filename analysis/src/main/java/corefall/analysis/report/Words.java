package corefall.analysis.report;

import corefall.analysis.measure.Estimate;
import corefall.analysis.measure.Fit;
import corefall.core.text.Numbers;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as a reader wants them, with the markup that figures and pages share. */
final class Words {
    private Words() {}

    /** So many significant digits, with a power of ten for large and small values. */
    static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "–" : "∞";
        }
        double size = Math.abs(Double.parseDouble(Numbers.rounded(value, digits)));
        if (size == 0 || (size >= 1e-3 && size < 1e4)) {
            return Numbers.rounded(value, digits).replace('-', '−');
        }
        int power = (int) Math.floor(Math.log10(size) + 1e-12);
        String mantissa = Numbers.rounded(value / Math.pow(10, power), digits);
        return ((mantissa.equals("1") ? "" : mantissa + "×") + "10^{" + power + "}").replace('-', '−');
    }

    /** The error to two digits, and the value to the same place; at most five digits in all. */
    static String estimate(Estimate estimate) {
        if (!Double.isFinite(estimate.value()) || !(estimate.error() > 0) || Double.isInfinite(estimate.error())) {
            return number(estimate.value(), 4);
        }
        double finest = Math.max(estimate.error(), 1e-3 * Math.abs(estimate.value()));
        int places = 1 - (int) Math.floor(Math.log10(finest));
        return (fixed(estimate.value(), places, RoundingMode.HALF_EVEN) + " ± "
                        + fixed(estimate.error(), places, RoundingMode.UP))
                .replace('-', '−');
    }

    private static String fixed(double value, int places, RoundingMode mode) {
        return BigDecimal.valueOf(value).setScale(places, mode).toPlainString();
    }

    /** A fit's note, which is plain ASCII, with its symbols typeset. */
    static String symbols(String note) {
        return note.replaceAll("\\brho_([cs])\\b", "ρ_{$1}");
    }

    /** A line for a terminal, which may know only ASCII. */
    static String headline(String key, Fit fit) {
        Estimate estimate = fit.estimate();
        String value = estimate == null
                ? "none: " + fit.note()
                : Numbers.rounded(estimate.value(), 4) + " +- " + Numbers.rounded(estimate.error(), 2);
        return String.format(Locale.ROOT, "%-22s %s", key, value);
    }
}
