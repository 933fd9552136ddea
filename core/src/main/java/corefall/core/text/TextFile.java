package corefall.core.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import corefall.core.BadInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, however it was saved: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, with LF,
 * CRLF or CR, and perhaps gzipped. A line that is not UTF-8 is read as Windows-1252. Every fault is a {@link
 * BadInputException} that names the file.
 */
public final class TextFile implements AutoCloseable {
    private static final int LONGEST_LINE = 1 << 20;
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char DOS_END_OF_FILE = 0x1A;
    private static final char UNDECODABLE = 0xFFFD;

    private final Path path;
    private final Reader reader;
    private final boolean byteWide;
    private final char[] buffer = new char[8192];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int limit;
    private int lineNumber;
    private boolean afterReturn;

    private TextFile(Path path, InputStream bytes, Charset charset) {
        this.path = path;
        reader = new InputStreamReader(bytes, charset);
        byteWide = charset.equals(ISO_8859_1);
    }

    public static TextFile open(Path path) {
        if (Files.isDirectory(path)) {
            throw new BadInputException(path + " is a folder, where a file is needed");
        }
        try {
            InputStream file = Files.newInputStream(path);
            try {
                return decode(path, new BufferedInputStream(file));
            } catch (IOException | BadInputException e) {
                file.close();
                throw e;
            }
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** The whole text, with LF after each line. A file of more than {@code limit} characters is refused. */
    public static String read(Path path, int limit) {
        StringBuilder text = new StringBuilder();
        try (TextFile file = open(path)) {
            for (String next = file.readLine(); next != null; next = file.readLine()) {
                if (text.append(next).append('\n').length() > limit) {
                    throw new BadInputException(path + " is longer than the limit of " + limit + " characters");
                }
            }
        }
        return text.toString();
    }

    /** The next line without its ending, or null after the last. */
    public @Nullable String readLine() {
        line.setLength(0);
        int bits = 0;
        while (position < limit || fill()) {
            char c = buffer[position++];
            boolean secondHalf = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (secondHalf || c == DOS_END_OF_FILE) {
                continue;
            }
            if (c == '\n' || c == '\r') {
                return finish(bits);
            }
            if (c == 0 || line.length() == LONGEST_LINE) {
                throw new BadInputException(path + " is not a text file: line " + (lineNumber + 1)
                        + (c == 0 ? " holds a zero byte" : " has more than " + LONGEST_LINE + " characters"));
            }
            bits |= c;
            line.append(c);
        }
        return line.length() == 0 ? null : finish(bits);
    }

    /** The number of the line last read, from 1. */
    public int lineNumber() {
        return lineNumber;
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String finish(int bits) {
        lineNumber++;
        String text = line.toString();
        if (bits < 0x80) {
            return text;
        }
        if (byteWide) {
            byte[] bytes = text.getBytes(ISO_8859_1);
            text = new String(bytes, UTF_8);
            if (text.indexOf(UNDECODABLE) >= 0) {
                text = new String(bytes, Charset.forName("windows-1252"));
            }
        }
        // Files that were joined together have a mark at the start of each part.
        return text.replace(String.valueOf(BYTE_ORDER_MARK), "");
    }

    private boolean fill() {
        try {
            position = 0;
            limit = reader.read(buffer);
            return limit > 0;
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    private static TextFile decode(Path path, InputStream raw) throws IOException {
        InputStream bytes = peek(raw) >>> 16 == 0x1F8B ? new BufferedInputStream(new GZIPInputStream(raw)) : raw;
        int head = peek(bytes);
        if (head == 0x504B0304 || head == 0xD0CF11E0) {
            throw new BadInputException(path + " is a spreadsheet or an archive: save it as CSV or plain text");
        }
        return new TextFile(path, bytes, charset(head));
    }

    /** The first four bytes, padded with line feeds. */
    private static int peek(InputStream bytes) throws IOException {
        bytes.mark(4);
        int head = 0;
        for (int i = 0; i < 4; i++) {
            int next = bytes.read();
            head = head << 8 | (next < 0 ? '\n' : next);
        }
        bytes.reset();
        return head;
    }

    /** Told by the byte-order mark, or by where ASCII characters have their zero bytes. */
    private static Charset charset(int head) {
        if (head == 0xFFFE0000 || head == 0x0000FEFF) {
            return Charset.forName(head == 0x0000FEFF ? "UTF-32BE" : "UTF-32LE");
        }
        if (head >>> 16 == 0xFFFE || (head & 0x00FF00FF) == 0) {
            return UTF_16LE;
        }
        return head >>> 16 == 0xFEFF || (head & 0xFF00FF00) == 0 ? UTF_16BE : ISO_8859_1;
    }

    private static BadInputException unreadable(Path path, IOException cause) {
        return new BadInputException("cannot read " + path + ": " + IoErrors.reason(cause), cause);
    }
}
