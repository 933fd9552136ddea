package corefall.core.halofile;

import corefall.core.text.Numbers;

/** Numbers for messages. */
final class Digits {
    private Digits() {}

    static double round(double value, int digits) {
        return Double.isFinite(value) ? Double.parseDouble(Numbers.rounded(value, digits)) : value;
    }

    static String text(double value) {
        return Numbers.rounded(value, 6);
    }

    static String text(double[] vector) {
        return "(" + text(vector[0]) + ", " + text(vector[1]) + ", " + text(vector[2]) + ")";
    }
}
