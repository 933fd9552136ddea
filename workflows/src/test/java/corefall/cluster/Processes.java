package corefall.cluster;

import static org.junit.jupiter.api.Assertions.assertTrue;

import corefall.testing.Cli;
import corefall.testing.Cli.Result;
import corefall.testing.Cli.Running;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of real MPJ processes share: a host, a folder, and an end to all that they have started. */
abstract class Processes {
    final Host host = new Host();
    private final List<Running> started = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeAll
    static void needMpj() {
        Host.assumeMpj();
    }

    @AfterEach
    void cleanUp() {
        started.forEach(Running::close);
        host.close();
    }

    Running start(Cli cli) {
        Running running = cli.timeout(Duration.ofMinutes(3)).start();
        started.add(running);
        return running;
    }

    static void assertEnds(Running process, int status, String message) {
        Result result = process.finish().expect(status);
        assertTrue(result.err().contains(message), result.err());
    }
}
