package corefall.workflow;

import corefall.core.Version;
import corefall.core.text.AtomicFile;
import corefall.core.text.Sha256;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A folder of results, with a stamp that tells which inputs they came from. The stamp also lists each file's hash, so a
 * result that was removed, cut short or replaced by hand is made again.
 *
 * @param inputs the hash of all that determines the results
 */
record Stage(Path folder, String inputs) {
    private static final String STAMP = ".stamp";
    private static final String SEPARATOR = "  ";

    static Stage of(Path folder, List<?> inputs) {
        return new Stage(folder, Sha256.of(Version.CURRENT + inputs.toString()));
    }

    boolean isCurrent() throws IOException {
        Path stamp = folder.resolve(STAMP);
        if (!Files.isRegularFile(stamp)) {
            return false;
        }
        String text = new String(Files.readAllBytes(stamp), StandardCharsets.UTF_8);
        List<Path> listed = files().stream()
                .filter(file -> text.contains(SEPARATOR + file.getFileName() + "\n"))
                .toList();
        return text.equals(stamp(listed));
    }

    /** Marks the files now in the folder as made from these inputs. */
    void stamp() throws IOException {
        AtomicFile.write(folder.resolve(STAMP), stamp(files()));
    }

    /** Takes over the results of a stage with the same inputs. */
    void copyFrom(Stage twin) throws IOException {
        for (Path file : twin.files()) {
            AtomicFile.write(folder.resolve(file.getFileName()), copy -> Files.copy(file, copy));
        }
    }

    private String stamp(List<Path> files) {
        StringBuilder text = new StringBuilder("inputs " + inputs + "\n");
        for (Path file : files) {
            text.append(Sha256.of(List.of(file)))
                    .append(SEPARATOR)
                    .append(file.getFileName())
                    .append('\n');
        }
        return text.append("end\n").toString();
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(Files::isRegularFile)
                    .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
        }
    }
}
