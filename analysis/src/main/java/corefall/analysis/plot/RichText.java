package corefall.analysis.plot;

import java.awt.Font;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A line of text with <code>_{subscripts}</code> and <code>^{superscripts}</code>, laid out for a canvas. */
final class RichText {
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    private static final Pattern SCRIPT = Pattern.compile("([_^])\\{([^{}]+)}");

    private record Piece(String text, Font font, double left, double drop) {}

    private final Graphics2D canvas;
    private final List<Piece> pieces = new ArrayList<>();
    private double width;

    RichText(String markup, float size, Graphics2D canvas) {
        this.canvas = canvas;
        Matcher script = SCRIPT.matcher(markup);
        int done = 0;
        double scriptLeft = 0;
        while (script.find()) {
            // A superscript that follows a subscript stands above it.
            if (done == 0 || script.start() > done) {
                add(markup.substring(done, script.start()), size, width, 0);
                scriptLeft = width;
            }
            add(
                    script.group(2),
                    0.74f * size,
                    scriptLeft,
                    size * (script.group(1).equals("_") ? 0.22 : -0.4));
            done = script.end();
        }
        add(markup.substring(done), size, width, 0);
    }

    private void add(String text, float size, double left, double drop) {
        Font font = FONT.deriveFont(size);
        pieces.add(new Piece(text, font, left, drop));
        width = Math.max(
                width,
                left + font.getStringBounds(text, canvas.getFontRenderContext()).getWidth());
    }

    double width() {
        return width;
    }

    void draw(double left, double baseline) {
        for (Piece piece : pieces) {
            canvas.setFont(piece.font());
            canvas.drawString(piece.text(), (float) (left + piece.left()), (float) (baseline + piece.drop()));
        }
    }
}
