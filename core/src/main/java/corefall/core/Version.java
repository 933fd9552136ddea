package corefall.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** The release and the commit that a build came from. Every output records both. */
public record Version(String number, String commit) {
    public static final Version CURRENT = load();

    private static Version load() {
        try (InputStream in = Version.class.getResourceAsStream("version.properties")) {
            Properties stamp = new Properties();
            stamp.load(Objects.requireNonNull(in, "version.properties"));
            return new Version(stamp.getProperty("version", "unknown"), stamp.getProperty("commit", "unknown"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return "corefall " + number + " (commit " + commit + ")";
    }
}
