package corefall.core.scatter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import corefall.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Everything is compared with quadrature of the differential cross sections, as functions of x = v / w and mu. */
class CrossSectionTest {
    private static final double SIGMA = 3;
    private static final double W = 0.7;
    private static final double[] X = {0, 1e-4, 0.03, 0.22, 0.23, 0.9, 4, 60};
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(16, 0, 1);

    private static double rutherford(double x, double mu) {
        return 0.5 / Math.pow(1 + x * x * (1 - mu) / 2, 2);
    }

    private static double moller(double x, double mu) {
        return ((3 * mu * mu + 1) * x * x * x * x + 4 * x * x + 4)
                / Math.pow((1 - mu * mu) * x * x * x * x + 4 * x * x + 4, 2);
    }

    static List<Arguments> models() {
        return List.of(
                arguments("constant", new ConstantCrossSection(SIGMA), isotropic(x -> 1)),
                arguments("n = 0.5", CrossSections.powerLaw(SIGMA, W, 0.5), isotropic(x -> 1 / (1 + Math.sqrt(x)))),
                arguments("n = 1", CrossSections.powerLaw(SIGMA, W, 1), isotropic(x -> 1 / (1 + x))),
                arguments("n = 4", CrossSections.powerLaw(SIGMA, W, 4), isotropic(x -> 1 / (1 + x * x * x * x))),
                arguments("Rutherford", CrossSections.rutherford(SIGMA, W), (DoubleBinaryOperator)
                        CrossSectionTest::rutherford),
                arguments("Moller", CrossSections.moller(SIGMA, W), (DoubleBinaryOperator) CrossSectionTest::moller),
                arguments(
                        "isotropic Rutherford",
                        CrossSections.rutherfordViscosity(SIGMA, W),
                        isotropic(x -> viscosity(CrossSectionTest::rutherford, x))),
                arguments(
                        "isotropic Moller",
                        CrossSections.mollerViscosity(SIGMA, W),
                        isotropic(x -> viscosity(CrossSectionTest::moller, x))),
                arguments(
                        "table",
                        CrossSections.table(
                                new double[] {W, 2 * W, 4 * W}, new double[] {SIGMA, SIGMA / 2, SIGMA / 16}),
                        isotropic(x -> x < 1 ? 1 : x < 2 ? 1 / x : 4 / (x * x * x))));
    }

    private static DoubleBinaryOperator isotropic(DoubleUnaryOperator total) {
        return (x, mu) -> total.applyAsDouble(x) / 2;
    }

    /** Gauss-Legendre on panels that halve towards both ends, where the peaks are. */
    private static double integral(DoubleUnaryOperator f, double from, double to) {
        double sum = 0;
        for (int k = 1; k <= 18; k++) {
            double far = (to - from) / (1 << k);
            double near = k == 18 ? 0 : far / 2;
            sum += (far - near)
                    * GAUSS.integrate(t -> f.applyAsDouble(from + near + t * (far - near))
                            + f.applyAsDouble(to - near - t * (far - near)));
        }
        return sum;
    }

    private static double viscosity(DoubleBinaryOperator differential, double x) {
        return integral(mu -> 1.5 * (1 - mu * mu) * differential.applyAsDouble(x, mu), -1, 1);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("models")
    void totalsAndAnglesMatchQuadrature(String name, CrossSection model, DoubleBinaryOperator differential) {
        for (double x : X) {
            DoubleUnaryOperator angles = model.isotropic()
                    ? constant(differential.applyAsDouble(x, 0))
                    : mu -> differential.applyAsDouble(x, mu);
            double total = integral(angles, -1, 1);
            assertEquals(1, model.total(x * W) / (SIGMA * total), 1e-9, "total at " + x);
            for (double quantile : new double[] {0, 0.001, 0.2, 0.49, 0.5, 0.77, 0.9999}) {
                double cosine = model.cosine(x * W, quantile);
                assertEquals(quantile, integral(angles, -1, cosine) / total, 1e-8, "angle at " + x);
            }
        }
    }

    private static DoubleUnaryOperator constant(double value) {
        return mu -> value;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("models")
    void effectiveCrossSectionMatchesQuadrature(String name, CrossSection model, DoubleBinaryOperator differential) {
        for (double nu : new double[] {0.01, 0.4, 9}) {
            double sum = 0;
            double step = 0.02;
            for (double log = -6; log < 3; log += step) {
                double v = nu * Math.exp(log);
                double sigmaV =
                        model.isotropic() ? 2 * differential.applyAsDouble(v / W, 0) : viscosity(differential, v / W);
                sum += Math.pow(v / nu, 8) * Math.exp(-v * v / (4 * nu * nu)) * 2 / 3 * SIGMA * sigmaV * step / 512;
            }
            assertEquals(1, model.effective(nu) / sum, 3e-4, "at " + nu);
        }
    }

    static List<CrossSection> allShapes() {
        List<CrossSection> shapes = new ArrayList<>();
        models().forEach(model -> shapes.add((CrossSection) model.get()[1]));
        shapes.add(CrossSections.table(new double[] {0, 1, 2, 2.1, 2.2, 9}, new double[] {5, 0.1, 0, 40, 1, 0}));
        return shapes;
    }

    @ParameterizedTest
    @MethodSource("allShapes")
    void theRateBoundHoldsAndIsTight(CrossSection model) {
        double largest = 0;
        double previous = 0;
        for (double v = 1e-3; v < 1e3; v *= 1.0005) {
            largest = Math.max(largest, model.total(v) * v);
            double bound = model.rateBound(v);
            assertTrue(bound >= largest && bound >= previous && bound < 1.03 * largest, "at " + v);
            previous = bound - 4 * Math.ulp(bound);
        }
    }

    @Test
    void aFaultyTableNamesTheRow() {
        double[] rising = {1, 2, 3};
        assertTrue(assertThrows(BadInputException.class, () -> CrossSections.table(new double[] {1, 3, 2}, rising))
                .getMessage()
                .contains("row 3"));
        assertTrue(assertThrows(BadInputException.class, () -> CrossSections.table(rising, new double[] {1, -1, 1}))
                .getMessage()
                .contains("row 2"));
    }
}
