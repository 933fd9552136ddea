package corefall.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import corefall.testing.Cli;
import corefall.testing.Cli.Running;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code corefall run --mpi} in real processes gives what one rank gives, whatever happens on the way. */
class MpiRunIT extends Processes {
    private static Path config;
    private static Path reference;

    @BeforeAll
    static void runOnOneRank(@TempDir Path shared) throws IOException {
        config = Runs.config(shared.resolve("halo.toml"), 100_000, "time = \"200 t0\"");
        reference = Runs.reference(config, shared.resolve("reference"));
    }

    private Object[] run(int ranks) {
        return new Object[] {Cli.LAUNCHER, "run", config, "--out", folder, "--mpi", "--ranks", ranks};
    }

    private List<Running> startJob(int processes, int ranks) {
        return IntStream.range(0, processes)
                .mapToObj(process -> start(host.process(process, processes, run(ranks))))
                .toList();
    }

    private void assertFinishes(List<Running> job, int processes, int ranks) throws IOException {
        job.forEach(process -> process.finish().expect(0));
        Runs.assertSameResult(reference, folder);
        assertEquals(processes + " " + ranks, Runs.summary(folder, "processes") + " " + Runs.summary(folder, "ranks"));
    }

    @Test
    void twoProcessesUnderMpirun() throws IOException {
        assertFinishes(List.of(start(host.mpirun(2, run(1)))), 2, 2);
    }

    @Test
    @Tag("slow")
    void threeProcesses() throws IOException {
        assertFinishes(startJob(3, 1), 3, 3);
    }

    @Test
    @Tag("slow")
    void twoProcessesOfTwoRanks() throws IOException {
        assertFinishes(startJob(2, 2), 2, 4);
    }

    @Test
    @Tag("slow")
    void twoNamespacesJoinedByVeth() throws IOException {
        try (Host far = new Host()) {
            host.connect(far);
            assertFinishes(List.of(start(host.process(0, 2, run(1))), start(far.process(1, 2, run(1)))), 2, 2);
        }
    }

    @Test
    @Tag("slow")
    void killingOneEndsTheJobAndTheNextResumes() throws IOException {
        List<Running> job = startJob(2, 1);
        job.get(0).await(() -> Runs.hasBegun(folder));
        job.get(1).signal("KILL");
        assertEnds(job.get(0), 1, "process 1 of 2");
        assertFinishes(startJob(3, 1), 3, 3);
    }

    @Test
    @Tag("slow")
    void aSignalToOneProcessStopsAllAtACheckpoint() throws IOException {
        List<Running> job = startJob(2, 1);
        job.get(0).await(() -> Runs.hasBegun(folder));
        job.get(1).signal("TERM");
        job.forEach(process -> process.finish().expect(75));
        assertFinishes(startJob(2, 2), 2, 4);
        assertTrue(Integer.parseInt(Runs.summary(folder, "started_at_step")) > 0);
    }

    @Test
    @Tag("slow")
    void mpirunPassesTheWarningOnAndReportsTheStop() {
        Running mpirun = start(host.mpirun(2, run(1)));
        mpirun.await(() -> Runs.hasBegun(folder));
        mpirun.signal("USR1");
        mpirun.finish().expect(75);
        assertEquals("SIGUSR1", Runs.summary(folder, "stop_reason"));
    }

    @Test
    void withoutMpjTheMessageSaysHowToGetIt() {
        host.process(0, 2, run(1)).env("MPJ_HOME", folder).run().refused("holds no lib/mpj.jar", "libmpj-java");
    }
}
