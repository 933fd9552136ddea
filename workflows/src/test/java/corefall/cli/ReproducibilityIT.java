package corefall.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import corefall.core.checkpoint.Checkpoints;
import corefall.core.text.Json;
import corefall.testing.Cli;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A whole collapse gives the same bits on any ranks, on any JDK, and however often it is killed. */
@Tag("slow")
class ReproducibilityIT {
    private static final String[] COLLAPSE = {"halo.particles=20000", "stop.central_density=1000 rho_s"};
    private static final int KILLS = 20;

    private static List<String> expected;
    private static long steps;

    @TempDir
    Path dir;

    @BeforeAll
    static void runOnOneRank(@TempDir Path reference) throws IOException {
        run(reference, 1, COLLAPSE).run().expect(0);
        expected = results(reference);
        steps = Json.read(reference.resolve("summary.json")).get("step").getAsLong();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 7})
    void ranksChangeNothing(int ranks) throws IOException {
        run(dir, ranks, COLLAPSE).run().expect(0);
        assertEquals(expected, results(dir));
    }

    @Test
    void moreRanksThanCellsChangeNothing() throws IOException {
        // No cell has fewer than 16 particles, so there are at most 12.
        String[] tiny = {"halo.particles=200", "stop.time=20 t0", "stop.energy_error=1"};
        run(dir.resolve("one"), 1, tiny).run().expect(0);
        run(dir.resolve("many"), 19, tiny).run().expect(0);
        assertEquals(results(dir.resolve("one")), results(dir.resolve("many")));
    }

    @Test
    void anotherJdkChangesNothing() throws IOException {
        Path other = otherJdk();
        assumeTrue(other != null, "no second JDK in OTHER_JAVA_HOME or /usr/lib/jvm");
        run(dir, 2, COLLAPSE).env("JAVA_HOME", other).run().expect(0);
        assertEquals(expected, results(dir));
    }

    @Test
    void twentyKillsOnChangingRanksChangeNothing() throws IOException {
        Random random = new Random(3);
        String[] restless = Stream.concat(Stream.of(COLLAPSE), Stream.of("output.checkpoint_every=0.01 s"))
                .toArray(String[]::new);
        long[] moments = random.longs(KILLS, 0, steps / 2).sorted().toArray();
        int insideWrites = 0;
        for (int kill = 0; kill < KILLS; kill++) {
            long moment = moments[kill];
            List<Path> stale = drafts();
            try (Cli.Running attempt = run(dir, 1 + random.nextInt(3), restless).start()) {
                if (kill % 5 == 4) {
                    // While it picks up the pieces.
                    attempt.await(() -> attempt.err().contains("particles on"));
                } else {
                    attempt.await(() -> attempt.err().contains("particles on") && reached() >= moment);
                }
                if (kill % 2 == 0) {
                    while (stale.containsAll(drafts()) && attempt.process().isAlive()) {
                        LockSupport.parkNanos(100_000);
                    }
                } else {
                    LockSupport.parkNanos(Duration.ofMillis(random.nextInt(20)).toNanos());
                }
                attempt.process().destroyForcibly();
                attempt.finish().expect(128 + 9);
            }
            insideWrites += stale.containsAll(drafts()) ? 0 : 1;
        }
        assertTrue(insideWrites >= 3, insideWrites + " kills fell inside a checkpoint write");
        run(dir, 2, restless).run().expect(0);
        assertEquals(expected, results(dir));
        assertEquals(List.of(), drafts());
        assertEquals(List.of(), Checkpoints.damaged(dir));
    }

    private static Cli run(Path out, int ranks, String... settings) {
        Stream<Object> command = Stream.of("run", Cli.QUICKSTART, "--out", out, "--ranks", ranks);
        return Cli.corefall(Stream.concat(command, Stream.of(settings).map(setting -> "--set=" + setting))
                .toArray());
    }

    /** The state's hash, the series, and each checkpoint's name and averaged profiles. */
    private static List<String> results(Path out) throws IOException {
        JsonObject summary = Json.read(out.resolve("summary.json"));
        List<String> results = new ArrayList<>();
        results.add(summary.get("state_sha256").getAsString());
        results.add(Files.readString(out.resolve("series.csv")));
        for (Path file : Checkpoints.all(out)) {
            try (HdfFile h5 = new HdfFile(file)) {
                for (Node profile : (Group) h5.getChild("profiles")) {
                    results.add(file.getFileName() + Arrays.toString((double[]) ((Dataset) profile).getData()));
                }
            }
        }
        return results;
    }

    private long reached() {
        return checkpointFolder().mapToLong(Checkpoints::step).max().orElse(-1);
    }

    private List<Path> drafts() {
        return checkpointFolder()
                .filter(file -> file.toString().endsWith(".tmp"))
                .toList();
    }

    private Stream<Path> checkpointFolder() {
        return list(Checkpoints.folder(dir));
    }

    private static Stream<Path> list(Path folder) {
        return Stream.ofNullable(folder.toFile().list())
                .flatMap(Arrays::stream)
                .sorted()
                .map(folder::resolve);
    }

    /** A JDK of another release than the one that runs the tests, 17 or later; or null. */
    private static Path otherJdk() throws IOException {
        if (System.getenv("OTHER_JAVA_HOME") != null) {
            return Path.of(System.getenv("OTHER_JAVA_HOME"));
        }
        for (Path home : list(Path.of("/usr/lib/jvm")).toList()) {
            if (Files.isExecutable(home.resolve("bin/java")) && Files.exists(home.resolve("release"))) {
                String release = Files.readString(home.resolve("release"));
                String feature = release.replaceFirst("(?s).*\\bJAVA_VERSION=\"(\\d+).*", "$1");
                if (feature.matches("1[7-9]|[2-9]\\d")
                        && Integer.parseInt(feature) != Runtime.version().feature()) {
                    return home;
                }
            }
        }
        return null;
    }
}
