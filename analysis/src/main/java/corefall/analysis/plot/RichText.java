package corefall.analysis.plot;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.TextAttribute;
import java.awt.font.TextLayout;
import java.text.AttributedString;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text with <code>_{subscripts}</code> and <code>^{superscripts}</code>. */
final class RichText {
    static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

    private static final Pattern SCRIPT = Pattern.compile("([_^])\\{([^{}]+)}");

    private RichText() {}

    static AttributedString of(String markup, float size) {
        String text = markup.isEmpty() ? " " : markup;
        AttributedString rich = new AttributedString(SCRIPT.matcher(text).replaceAll("$2"));
        rich.addAttribute(TextAttribute.FAMILY, FONT.getFamily());
        rich.addAttribute(TextAttribute.SIZE, size);
        Matcher script = SCRIPT.matcher(text);
        for (int removed = 0; script.find(); removed += "_{}".length()) {
            int start = script.start() - removed;
            Integer place =
                    script.group(1).equals("_") ? TextAttribute.SUPERSCRIPT_SUB : TextAttribute.SUPERSCRIPT_SUPER;
            rich.addAttribute(
                    TextAttribute.SUPERSCRIPT,
                    place,
                    start,
                    start + script.group(2).length());
        }
        return rich;
    }

    static TextLayout layout(String markup, float size, Graphics2D canvas) {
        return new TextLayout(of(markup, size).getIterator(), canvas.getFontRenderContext());
    }
}
