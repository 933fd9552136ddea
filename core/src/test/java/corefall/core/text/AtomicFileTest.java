package corefall.core.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @Test
    void aFailedWriteLeavesTheOldContentAndNoLitter(@TempDir Path dir) throws IOException {
        Path file = dir.resolve("new folder/file");
        AtomicFile.write(file, "old");
        assertThrows(
                IOException.class,
                () -> AtomicFile.write(file, temporary -> {
                    Files.writeString(temporary, "ha");
                    throw new IOException("No space left on device");
                }));
        assertEquals("old", Files.readString(file));
        assertArrayEquals(new String[] {"file"}, file.getParent().toFile().list());
    }

    @Test
    void jsonKeepsTextAndHasNoNaN(@TempDir Path dir) throws IOException {
        Path file = dir.resolve("summary.json");
        Json.stamped()
                .put("name", "a \"b\"\n")
                .put("inner", new Json().put("x", Double.NaN))
                .write(file);
        JsonObject read = Json.read(file);
        assertEquals("a \"b\"\n", read.get("name").getAsString());
        assertTrue(read.getAsJsonObject("inner").get("x").isJsonNull());
    }
}
