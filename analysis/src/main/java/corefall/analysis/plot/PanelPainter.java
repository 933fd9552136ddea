package corefall.analysis.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Draws a panel: the data through JFreeChart, inside a journal's frame with inward ticks on all four sides. */
final class PanelPainter {
    private static final BasicStroke HAIRLINE = new BasicStroke(0.8f);
    private static final float TICK_SIZE = 13;
    private static final float LABEL_SIZE = 14;

    private final Panel panel;
    private final Graphics2D canvas;
    private final Rectangle2D frame;
    private final Axis x;
    private final Axis y;
    private final XYPlot plot;

    PanelPainter(Panel panel, Graphics2D canvas, Rectangle2D frame) {
        this.panel = panel;
        this.canvas = canvas;
        this.frame = frame;
        DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
        for (Series series : panel.series) {
            for (int i = 0; i < series.x.length; i++) {
                if (panel.x.shows(series.x[i]) && panel.y.shows(series.y[i])) {
                    double bar = series.joined ? 0 : series.errors[i];
                    xs.accept(series.x[i]);
                    ys.accept(series.y[i] + bar);
                    ys.accept(panel.y.logarithmic() ? Math.max(series.y[i] - bar, series.y[i] / 2) : series.y[i] - bar);
                }
            }
        }
        x = panel.x.fitted(xs.getMin(), xs.getMax());
        y = panel.y.fitted(ys.getMin(), ys.getMax());
        plot = new XYPlot(null, scale(x), scale(y), null);
    }

    void paint() {
        paintData();
        canvas.setColor(Color.BLACK);
        canvas.setStroke(HAIRLINE);
        canvas.draw(frame);
        paintBottomAxis();
        paintLeftAxis();
        centred(panel.title, TICK_SIZE, frame.getCenterX(), frame.getMinY() - 8);
    }

    private static ValueAxis scale(Axis axis) {
        ValueAxis scale = axis.logarithmic() ? new LogAxis() : new NumberAxis();
        if (scale instanceof LogAxis log) {
            log.setSmallestValue(Double.MIN_NORMAL);
        }
        scale.setRange(axis.from(), axis.to());
        scale.setVisible(false);
        return scale;
    }

    private void paintData() {
        plot.setInsets(RectangleInsets.ZERO_INSETS);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        for (int i = 0; i < panel.series.size(); i++) {
            plot.setDataset(i, unbrokenPieces(panel.series.get(i)));
            plot.setRenderer(i, renderer(panel.series.get(i)));
        }
        panel.horizontals.forEach(value -> plot.addRangeMarker(guide(value), Layer.BACKGROUND));
        panel.verticals.forEach(value -> plot.addDomainMarker(guide(value), Layer.BACKGROUND));
        plot.draw(canvas, (Rectangle2D) frame.clone(), null, null, null);
    }

    private static ValueMarker guide(double value) {
        return new ValueMarker(value, Color.GRAY, HAIRLINE);
    }

    private YIntervalSeriesCollection unbrokenPieces(Series series) {
        YIntervalSeriesCollection pieces = new YIntervalSeriesCollection();
        YIntervalSeries piece = null;
        for (int i = 0; i < series.x.length; i++) {
            if (!x.admits(series.x[i]) || !y.admits(series.y[i])) {
                piece = null;
                continue;
            }
            if (piece == null) {
                piece = new YIntervalSeries(i, false, true);
                piece.setNotify(false);
                pieces.addSeries(piece);
            }
            double low = series.y[i] - series.errors[i];
            piece.add(series.x[i], series.y[i], y.admits(low) ? low : y.from() / 10, series.y[i] + series.errors[i]);
        }
        return pieces;
    }

    private static XYLineAndShapeRenderer renderer(Series series) {
        XYLineAndShapeRenderer renderer;
        if (series.joined) {
            DeviationRenderer band = new DeviationRenderer(true, false);
            band.setAlpha(0.2f);
            renderer = band;
        } else {
            XYErrorRenderer bars = new XYErrorRenderer();
            bars.setDrawXError(false);
            bars.setCapLength(0);
            bars.setErrorStroke(HAIRLINE);
            bars.setDrawOutlines(false);
            renderer = bars;
        }
        renderer.setAutoPopulateSeriesPaint(false);
        renderer.setAutoPopulateSeriesStroke(false);
        renderer.setAutoPopulateSeriesShape(false);
        renderer.setDefaultPaint(series.color);
        renderer.setDefaultFillPaint(series.color);
        renderer.setDefaultStroke(series.stroke());
        renderer.setDefaultShape(series.marker);
        return renderer;
    }

    private void paintBottomAxis() {
        for (Ticks.Tick tick : Ticks.of(x)) {
            double at = plot.getDomainAxis().valueToJava2D(tick.value(), frame, RectangleEdge.BOTTOM);
            canvas.draw(new Line2D.Double(at, frame.getMaxY(), at, frame.getMaxY() - length(tick)));
            canvas.draw(new Line2D.Double(at, frame.getMinY(), at, frame.getMinY() + length(tick)));
            centred(tick.label(), TICK_SIZE, at, frame.getMaxY() + 19);
        }
        centred(x.label(), LABEL_SIZE, frame.getCenterX(), frame.getMaxY() + 41);
    }

    private void paintLeftAxis() {
        double widest = 0;
        for (Ticks.Tick tick : Ticks.of(y)) {
            double at = plot.getRangeAxis().valueToJava2D(tick.value(), frame, RectangleEdge.LEFT);
            canvas.draw(new Line2D.Double(frame.getMinX(), at, frame.getMinX() + length(tick), at));
            canvas.draw(new Line2D.Double(frame.getMaxX(), at, frame.getMaxX() - length(tick), at));
            if (!tick.label().isEmpty()) {
                RichText label = new RichText(tick.label(), TICK_SIZE, canvas);
                label.draw(frame.getMinX() - 5 - label.width(), at + 4.5);
                widest = Math.max(widest, label.width());
            }
        }
        AffineTransform upright = canvas.getTransform();
        canvas.translate(frame.getMinX() - Math.min(widest + 15, Figure.LEFT_MARGIN - 14), frame.getCenterY());
        canvas.rotate(-Math.PI / 2);
        centred(y.label(), LABEL_SIZE, 0, 0);
        canvas.setTransform(upright);
    }

    private static double length(Ticks.Tick tick) {
        return tick.label().isEmpty() ? 3 : 6;
    }

    private void centred(String markup, float size, double middle, double baseline) {
        RichText text = new RichText(markup, size, canvas);
        text.draw(middle - text.width() / 2, baseline);
    }
}
