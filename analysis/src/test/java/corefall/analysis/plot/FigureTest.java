package corefall.analysis.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class FigureTest {
    private static final int FIRST_COLOUR = 0x0072B2;

    @Test
    void logTicksArePowersOfTen() {
        assertEquals(
                List.of("10^{−1}", "10^{0}", "10^{1}", "10^{2}"),
                labels(Axis.log("").range(0.05, 100)));
        assertEquals(List.of("0.5", "1", "2", "5"), labels(Axis.log("").range(0.4, 6)));
    }

    @Test
    void linearTicksAreRoundNumbers() {
        assertEquals(
                List.of("−0.1", "0", "0.1", "0.2", "0.3"),
                labels(Axis.linear("").range(-0.12, 0.33)));
        assertEquals(
                List.of("0", "10^{−5}", "2×10^{−5}"),
                labels(Axis.linear("").range(0, 4e-5)).subList(0, 3));
    }

    @Test
    void aPowerLawIsStraightOnLogAxes() throws IOException {
        Figure figure = new Figure(1);
        figure.panel(Axis.log("x"), Axis.log("y")).line("", new double[] {1, 10, 100}, new double[] {1, 100, 1e4});
        BufferedImage image = image(figure);
        int left = row(image, 300);
        int right = row(image, 1000);
        assertTrue(right < left);
        assertEquals((left + right) / 2.0, row(image, 650), 2);
    }

    @Test
    void valuesWithNoPlaceLeaveAGap() throws IOException {
        Figure figure = new Figure(1);
        figure.panel(Axis.linear("x"), Axis.log("y"))
                .line("", new double[] {0, 1, 2, 3, 4}, new double[] {1, 1, -1, 1, 1})
                .errors(new double[] {2, 2, Double.NaN, 0, 0});
        BufferedImage image = image(figure);
        assertTrue(row(image, 300) > 0);
        assertEquals(-1, row(image, 650));
    }

    @Test
    void emptyPanelsAreDrawn() throws IOException {
        Figure figure = new Figure(2);
        figure.panel(Axis.log("x"), Axis.log("y")).horizontal(1);
        figure.panel(Axis.linear("x"), Axis.linear("")).points("none", new double[] {1}, new double[] {Double.NaN});
        assertEquals(Figure.RESOLUTION * figure.width(), image(figure).getWidth());
    }

    private static List<String> labels(Axis axis) {
        return Ticks.of(axis).stream()
                .map(Ticks.Tick::label)
                .filter(label -> !label.isEmpty())
                .toList();
    }

    private static BufferedImage image(Figure figure) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(figure.png()));
    }

    /** The first row at which the curve crosses a column of pixels, or -1. */
    private static int row(BufferedImage image, int column) {
        for (int row = 0; row < image.getHeight(); row++) {
            if ((image.getRGB(column, row) & 0xFFFFFF) == FIRST_COLOUR) {
                return row;
            }
        }
        return -1;
    }
}
