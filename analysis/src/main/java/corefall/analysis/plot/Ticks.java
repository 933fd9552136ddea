package corefall.analysis.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Where an axis has its marks, and what they say. */
final class Ticks {
    /** A mark; a minor one has an empty label. */
    record Tick(double value, String label) {}

    private Ticks() {}

    static List<Tick> of(Axis axis) {
        boolean spansEnough = axis.logarithmic() && axis.to() / axis.from() > 10;
        return spansEnough ? decades(axis.from(), axis.to()) : even(axis.from(), axis.to());
    }

    /** Powers of ten, with 2 and 5 between them where there are few. */
    private static List<Tick> decades(double from, double to) {
        double span = Math.log10(to) - Math.log10(from);
        int stride = (int) Math.ceil(span / 9);
        List<Tick> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(Math.log10(from)); power <= Math.log10(to) + 1e-9; power++) {
            for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
                BigDecimal value = BigDecimal.valueOf(digit, -power);
                String label = "";
                if (span < 2 && (digit == 1 || digit == 2 || digit == 5)) {
                    label = number(value, from < 1e-3 || to > 1e4);
                } else if (digit == 1 && power % stride == 0) {
                    label = number(value, true);
                }
                if (value.doubleValue() >= from * (1 - 1e-9) && value.doubleValue() <= to * (1 + 1e-9)) {
                    ticks.add(new Tick(value.doubleValue(), label));
                }
            }
        }
        return ticks;
    }

    /** Multiples of 1, 2 or 5 times a power of ten. */
    private static List<Tick> even(double from, double to) {
        double rough = (to - from) / 7;
        int power = (int) Math.floor(Math.log10(rough));
        double leading = rough / Math.pow(10, power);
        int major = leading <= 1 ? 10 : leading <= 2 ? 20 : leading <= 5 ? 50 : 100;
        int minors = major == 20 ? 4 : 5;
        BigDecimal step = BigDecimal.valueOf(major / minors, 1 - power);
        double largest = Math.max(Math.abs(from), Math.abs(to));
        List<Tick> ticks = new ArrayList<>();
        for (long i = (long) Math.ceil(from / step.doubleValue() - 1e-9); i <= to / step.doubleValue() + 1e-9; i++) {
            BigDecimal value = step.multiply(BigDecimal.valueOf(i));
            String label = i % minors == 0 ? number(value, largest < 1e-3 || largest >= 1e5) : "";
            ticks.add(new Tick(value.doubleValue(), label));
        }
        return ticks;
    }

    private static String number(BigDecimal value, boolean scientific) {
        BigDecimal bare = value.stripTrailingZeros();
        String text = bare.toPlainString();
        if (scientific && bare.signum() != 0) {
            int power = bare.precision() - bare.scale() - 1;
            String mantissa = bare.movePointLeft(power).stripTrailingZeros().toPlainString();
            text = (mantissa.equals("1") ? "" : mantissa + "×") + "10^{" + power + "}";
        }
        return text.replace('-', '−');
    }
}
