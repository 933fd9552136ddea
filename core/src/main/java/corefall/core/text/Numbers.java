package corefall.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Reads numbers as people and programs write them, and writes them with the same digits on every JVM. */
public final class Numbers {
    private static final char MINUS_SIGN = 0x2212;
    private static final char EN_DASH = 0x2013;

    private Numbers() {}

    /** As {@link #parse(String, char)}, with a decimal point. */
    public static double parse(String text) {
        return parse(text, '.');
    }

    /**
     * Reads {@code 1.5e5}, Fortran's {@code 1.5D+05} and {@code 1.5-105}, a typeset minus, and digits in groups of
     * three such as {@code 150,000} or {@code 150 000}. Returns NaN for anything else.
     *
     * @param decimalMark a point or a comma; the other of the two may separate groups
     */
    public static double parse(String text, char decimalMark) {
        int end = text.length();
        StringBuilder plain = new StringBuilder(end + 1);
        int at = copySign(text, 0, plain);
        int start = at;
        at = copyDigits(text, at, plain);
        if (at > start && at - start <= 3 && text.charAt(start) != '0') {
            while (at + 3 < end && separatesGroups(text.charAt(at), decimalMark)) {
                int next = copyDigits(text, at + 1, plain);
                if (next != at + 4) {
                    return Double.NaN;
                }
                at = next;
            }
        }
        boolean fraction = at < end && text.charAt(at) == decimalMark;
        if (fraction) {
            at = copyDigits(text, at + 1, plain.append('.'));
        }
        if (at - start == (fraction ? 1 : 0)) {
            return Double.NaN;
        }
        if (at < end) {
            char mark = text.charAt(at);
            boolean letter = "eEdD".indexOf(mark) >= 0;
            if (!letter && !(fraction && (mark == '+' || mark == '-') && end - at == 4)) {
                return Double.NaN;
            }
            int first = copySign(text, letter ? at + 1 : at, plain.append('e'));
            if (first == end || copyDigits(text, first, plain) < end) {
                return Double.NaN;
            }
        }
        return Double.parseDouble(plain.toString());
    }

    /** Whether the text is a number, or a program's word for one that is not finite. */
    static boolean isNumeric(String text) {
        if (!Double.isNaN(parse(text, '.')) || !Double.isNaN(parse(text, ','))) {
            return true;
        }
        String word = text.toLowerCase(Locale.ROOT).replace("-", "").replace("+", "");
        return word.equals("nan") || word.equals("inf") || word.equals("infinity");
    }

    /** The shortest text that reads back as the same bits. It is a valid TOML, JSON and Python number, if finite. */
    public static String exact(double value) {
        for (int digits = 15; digits < 17; digits++) {
            String text = rounded(value, digits);
            if (!Double.isFinite(value) || Double.parseDouble(text) == value) {
                return text;
            }
        }
        return rounded(value, 17);
    }

    /** The value to so many significant digits, without trailing zeros; or {@code nan}, {@code inf}, {@code -inf}. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal decimal =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = decimal.precision() - decimal.scale() - 1;
        return exponent >= -4 && exponent < 7
                ? decimal.toPlainString()
                : decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private static boolean separatesGroups(char c, char decimalMark) {
        return c != decimalMark && (",._'\u2019".indexOf(c) >= 0 || Character.isSpaceChar(c));
    }

    private static int copySign(String text, int at, StringBuilder plain) {
        char c = at < text.length() ? text.charAt(at) : 0;
        if (c == '-' || c == MINUS_SIGN || c == EN_DASH) {
            plain.append('-');
            return at + 1;
        }
        return c == '+' ? at + 1 : at;
    }

    private static int copyDigits(String text, int from, StringBuilder plain) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        plain.append(text, from, at);
        return at;
    }
}
