package corefall.validation;

import java.util.Arrays;
import java.util.List;

/** A measured value and its standard error. */
record Estimate(double value, double error) {
    /** The mean of independent samples. */
    static Estimate mean(double[] samples) {
        double sum = Arrays.stream(samples).sum();
        return mean(samples.length, sum, Arrays.stream(samples).map(x -> x * x).sum());
    }

    static Estimate mean(double count, double sum, double sumOfSquares) {
        double mean = sum / count;
        return new Estimate(mean, Math.sqrt(Math.max(sumOfSquares / count - mean * mean, 0) / (count - 1)));
    }

    /** From independent pairs, whose two members may be correlated. */
    static Estimate ratioOfSums(double[] numerators, double[] denominators) {
        double denominator = mean(denominators).value;
        double ratio = mean(numerators).value / denominator;
        double[] residuals = new double[numerators.length];
        Arrays.setAll(residuals, i -> (numerators[i] - ratio * denominators[i]) / denominator);
        return new Estimate(ratio, mean(residuals).error);
    }

    static double[] values(List<Estimate> estimates) {
        return estimates.stream().mapToDouble(Estimate::value).toArray();
    }

    static double[] errors(List<Estimate> estimates) {
        return estimates.stream().mapToDouble(Estimate::error).toArray();
    }

    Estimate times(double factor) {
        return new Estimate(value * factor, error * Math.abs(factor));
    }

    /** The ratio to an independent estimate. */
    Estimate over(Estimate other) {
        double ratio = value / other.value;
        return new Estimate(ratio, Math.hypot(error, ratio * other.error) / Math.abs(other.value));
    }
}
