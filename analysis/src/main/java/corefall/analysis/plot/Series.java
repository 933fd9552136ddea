package corefall.analysis.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.util.ShapeUtils;

/** A curve or a set of points in a panel. A value that is NaN, or that a log axis has no place for, leaves a gap. */
public final class Series {
    /** The colours of Okabe and Ito's Color Universal Design, which colour-blind readers can tell apart. */
    private static final List<Integer> PALETTE =
            List.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x777777);

    /** Stops on the viridis scale of van der Walt and Smith, short of its palest yellow. */
    private static final List<Integer> RAMP = List.of(0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xD8C621);

    final String label;
    final double[] x;
    final double[] y;
    final boolean joined;
    double[] errors;
    Color color = Color.BLACK;
    Shape marker = new Ellipse2D.Double(-2.5, -2.5, 5, 5);
    private float width = 1.6f;
    private float[] dashes = {};

    Series(String label, double[] x, double[] y, boolean joined) {
        if (x.length != y.length) {
            throw new IllegalArgumentException(label + ": " + x.length + " x values but " + y.length + " y values");
        }
        this.label = label;
        this.x = x.clone();
        this.y = y.clone();
        this.joined = joined;
        this.errors = new double[y.length];
    }

    /** Half-widths in y: a band around a line, bars on points. */
    public Series errors(double[] halfWidths) {
        if (halfWidths.length != y.length) {
            throw new IllegalArgumentException(
                    label + ": " + y.length + " values but " + halfWidths.length + " errors");
        }
        for (int i = 0; i < errors.length; i++) {
            errors[i] = Double.isFinite(halfWidths[i]) ? halfWidths[i] : 0;
        }
        return this;
    }

    /** Takes a colour of the palette, and the marker that goes with it. By default series take them in turn. */
    public Series color(int index) {
        color = new Color(PALETTE.get(Math.floorMod(index, PALETTE.size())));
        marker = switch (Math.floorMod(index, 4)) {
            case 0 -> new Ellipse2D.Double(-2.5, -2.5, 5, 5);
            case 1 -> new Rectangle2D.Double(-2.2, -2.2, 4.4, 4.4);
            case 2 -> ShapeUtils.createUpTriangle(2.8f);
            default -> ShapeUtils.createDiamond(3f);
        };
        return this;
    }

    /** Takes the colour of one of several series that have an order, such as successive times. */
    public Series shade(int index, int count) {
        double place = (RAMP.size() - 1.0) * index / Math.max(count - 1, 2);
        int stop = Math.min((int) place, RAMP.size() - 2);
        float[] mixed = new Color(RAMP.get(stop)).getRGBColorComponents(null);
        float[] next = new Color(RAMP.get(stop + 1)).getRGBColorComponents(null);
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] += (float) Math.min(place - stop, 1) * (next[i] - mixed[i]);
        }
        color = new Color(mixed[0], mixed[1], mixed[2]);
        return this;
    }

    public Series black() {
        color = Color.BLACK;
        return this;
    }

    public Series thin() {
        width = 0.8f;
        return this;
    }

    public Series dashed() {
        dashes = new float[] {6, 3.5f};
        return this;
    }

    public Series dotted() {
        dashes = new float[] {1.6f, 2.4f};
        return this;
    }

    public Series dashDotted() {
        dashes = new float[] {8, 2.5f, 1.6f, 2.5f};
        return this;
    }

    BasicStroke stroke() {
        return new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes.length == 0 ? null : dashes, 0);
    }
}
