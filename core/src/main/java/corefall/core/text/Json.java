package corefall.core.text;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import corefall.core.BadInputException;
import corefall.core.Version;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object being built, in the order of its keys. It is written without reflection, which is slow to start. */
public final class Json {
    private static final int LONGEST_FILE = 1 << 26;

    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    /** An object that opens with the {@code version} and {@code commit} that every output records. */
    public static Json stamped() {
        return new Json().put("version", Version.CURRENT.number()).put("commit", Version.CURRENT.commit());
    }

    /** Reads a file that holds one object. */
    public static JsonObject read(Path path) {
        try {
            JsonElement root = JsonParser.parseString(TextFile.read(path, LONGEST_FILE));
            if (root.isJsonObject()) {
                return root.getAsJsonObject();
            }
        } catch (JsonParseException e) {
            throw new BadInputException(path + " is not valid JSON", e);
        }
        throw new BadInputException(path + " holds no JSON object");
    }

    /**
     * Sets a member to null, a string, a boolean, a number, a {@code Json}, a {@code Map}, an {@code Iterable} or a
     * {@code double[]}. Anything else is written as its {@code toString()}. NaN and infinity become null.
     */
    public Json put(String key, @Nullable Object value) {
        members.put(key, value);
        return this;
    }

    /** Replaces the file atomically. */
    public void write(Path path) throws IOException {
        AtomicFile.write(path, this + "\n");
    }

    @Override
    public String toString() {
        StringWriter text = new StringWriter();
        try (JsonWriter out = new JsonWriter(text)) {
            out.setIndent("  ");
            emit(out, members);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void emit(JsonWriter out, @Nullable Object value) throws IOException {
        if (value instanceof Json json) {
            emit(out, json.members);
        } else if (value instanceof Map<?, ?> map) {
            out.beginObject();
            for (Map.Entry<?, ?> member : map.entrySet()) {
                emit(out.name(String.valueOf(member.getKey())), member.getValue());
            }
            out.endObject();
        } else if (value instanceof Iterable<?> items && !(value instanceof Path)) {
            out.beginArray();
            for (Object item : items) {
                emit(out, item);
            }
            out.endArray();
        } else if (value instanceof double[] numbers) {
            out.beginArray();
            for (double number : numbers) {
                emit(out, number);
            }
            out.endArray();
        } else if (value instanceof Number number) {
            out.value(Double.isFinite(number.doubleValue()) ? number : null);
        } else if (value instanceof Boolean truth) {
            out.value(truth);
        } else {
            out.value(value == null ? null : value.toString());
        }
    }
}
