package corefall.analysis.measure;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Every {@link Quantity} on the mass shells, averaged over a window of time, from the centre outwards. */
public final class Profile {
    private final double[] enclosed;
    private final Map<Quantity, List<Estimate>> columns = new EnumMap<>(Quantity.class);

    Profile(ShellSeries series) {
        enclosed = new double[series.shells()];
        Arrays.setAll(enclosed, shell -> series.typical(shell).enclosed());
        for (Quantity quantity : Quantity.values()) {
            columns.put(
                    quantity,
                    IntStream.range(0, enclosed.length)
                            .mapToObj(shell -> average(series, shell, quantity))
                            .toList());
        }
    }

    /** The profile of a single moment. */
    public static Profile of(Snapshot snapshot, Gas gas) {
        return new Profile(new ShellSeries(List.of(snapshot), gas));
    }

    /**
     * In a window too short for particles to cross a shell, the same ones are counted every time and the samples
     * hardly scatter. So the error is never put below the counting noise of as many fresh sets as can have passed.
     */
    private static Estimate average(ShellSeries series, int index, Quantity quantity) {
        Estimate mean = series.fit(index, quantity.sample).mean();
        Shell shell = series.typical(index);
        double crossings = series.duration() * Math.exp(shell.logRadial() / 2) / shell.width();
        double freshSets = Math.min(1 + crossings, series.samples());
        double floor = Math.sqrt(quantity.countingVariance.applyAsDouble(shell) * shell.noise() / freshSets);
        boolean useFloor = floor > 0 && !(mean.error() > floor);
        return quantity.fromMean.apply(useFloor ? new Estimate(mean.value(), floor) : mean);
    }

    public int shells() {
        return enclosed.length;
    }

    /** The mass inside the middle of each shell. */
    public double[] enclosed() {
        return enclosed.clone();
    }

    public double enclosed(int shell) {
        return enclosed[shell];
    }

    @SuppressWarnings("NullAway") // The constructor fills every key.
    public List<Estimate> column(Quantity quantity) {
        return columns.get(quantity);
    }

    public double value(Quantity quantity, int shell) {
        return column(quantity).get(shell).value();
    }

    public double[] values(Quantity quantity) {
        return column(quantity).stream().mapToDouble(Estimate::value).toArray();
    }

    /** The shells whose Knudsen number lies between two values. */
    int[] shellsBetween(double leastKnudsen, double greatestKnudsen) {
        return IntStream.range(0, shells())
                .filter(i -> value(Quantity.KNUDSEN, i) > leastKnudsen && value(Quantity.KNUDSEN, i) < greatestKnudsen)
                .toArray();
    }
}
