package corefall.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import corefall.testing.Cli;
import corefall.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code corefall submit} and the batch scripts on a real Slurm of two nodes. */
@Tag("slow")
class SlurmIT {
    private static final Path CLUSTER = Cli.ROOT.resolve("slurm/test-cluster.sh");

    @TempDir
    static Path state;

    @TempDir
    Path folder;

    @BeforeAll
    static void startCluster() {
        Tools.assume(Host.ROOT, "root, for the test cluster,");
        Tools.assumePrograms("slurmctld", "slurmd", "sbatch", "munged", "ip");
        Host.assumeMpj();
        Cli.command(CLUSTER, "start", state).run().expect(0);
    }

    @AfterAll
    static void stopCluster() {
        if (Host.ROOT) {
            Cli.command(CLUSTER, "stop", state).run().expect(0);
        }
    }

    private Cli slurm(Object... words) {
        return Host.prefixed(List.of(CLUSTER, "exec", state), words).in(folder);
    }

    private String ask(Object... words) {
        return slurm(words).run().expect(0).out().strip();
    }

    /** Returns the ids of the jobs. */
    private List<String> submit(Path config, Path out, String... options) {
        Stream<Object> command = Stream.of(Cli.LAUNCHER, "submit", config, "--out", out, "--");
        return ask(Stream.concat(command, Stream.of(options)).toArray())
                .lines()
                .map(line -> line.substring(0, line.indexOf(' ')))
                .toList();
    }

    private String states(String jobs) {
        return ask("squeue", "--noheader", "--array", "--states=all", "--format=%T", "--jobs=" + jobs);
    }

    private void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(4);
        while (!condition.getAsBoolean()) {
            boolean over =
                    System.nanoTime() - deadline > 0 || ask("squeue", "-h").isEmpty();
            assertTrue(!over || condition.getAsBoolean(), this::logs);
            LockSupport.parkNanos(100_000_000);
        }
    }

    private void awaitEnd(List<String> jobs, String... expected) {
        await(() -> ask("squeue", "-h").isEmpty());
        for (int i = 0; i < jobs.size(); i++) {
            assertEquals(
                    List.of(expected[i]), states(jobs.get(i)).lines().distinct().toList(), this::logs);
        }
    }

    /** Slurm lets a requeued job wait for two minutes. */
    private void hurry(String job) {
        await(() -> states(job).equals("PENDING"));
        // A node refuses a credential that dates from the second in which it revoked the job's last one.
        Instant safe = Instant.now().plusSeconds(2);
        await(() -> Instant.now().isAfter(safe));
        ask("scontrol", "update", "JobId=" + job, "StartTime=now");
    }

    private String logs() {
        return Cli.command("grep", "-r", "--include=*.log", "--include=slurm-*.out", "-h", "", folder)
                .run()
                .out();
    }

    @Test
    void aJobOnTwoNodesIsSignalledAndRequeuedAndEndsWithTheSameHash() throws IOException {
        Path config = Runs.config(folder.resolve("halo.toml"), 150_000, "central_density = \"300 rho_s\"");
        Path out = folder.resolve("it's 100%j $(of) \"a\" run");
        List<String> jobs = submit(config, out, "--nodes=2", "--time=10", "--comment=two words");
        await(() -> Runs.hasBegun(out));
        ask("scancel", "--signal=USR1", jobs.get(0));
        hurry(jobs.get(0));
        awaitEnd(jobs, "COMPLETED", "COMPLETED");

        Runs.assertSameResult(Runs.reference(config, folder.resolve("reference")), out);
        assertEquals("2", Runs.summary(out, "processes"));
        assertTrue(Integer.parseInt(Runs.summary(out, "started_at_step")) > 0);
        String log = Files.readString(out.resolve("slurm/run-" + jobs.get(0) + ".log"));
        assertTrue(log.contains("SIGUSR1") && log.contains("attempt 2 on n[1-2]"), log);
        assertTrue(Files.exists(out.resolve("analysis/report.html")));
    }

    @Test
    void aSweepRunsAsAnArrayAndEndsInOneComparison() throws IOException {
        Path config = Runs.config(folder.resolve("sweep.toml"), 200_000, "time = \"300 t0\"\n[sweep]\nseed = [1, 2]");
        Path out = folder.resolve("sweep");
        List<String> jobs = submit(config, out, "--time=10");
        // The last task is the one that has the whole array's id.
        await(() -> Runs.hasBegun(out.resolve("seed-2")));
        ask("scancel", "--signal=USR1", jobs.get(0) + "_1");
        hurry(jobs.get(0) + "_1");
        awaitEnd(jobs, "COMPLETED", "COMPLETED", "COMPLETED");

        assertFalse(Files.readString(out.resolve("slurm/run-" + jobs.get(0) + "_0.log"))
                .contains("attempt 2"));
        for (String seed : List.of("seed-1", "seed-2")) {
            assertEquals("finished", Runs.summary(out.resolve(seed), "status"));
            assertTrue(Files.exists(out.resolve(seed + "/analysis/fits.json")));
            assertTrue(Files.readString(out.resolve("analysis/report.html")).contains(seed));
        }
        Path alone = folder.resolve("alone");
        Cli.corefall("run", config, "--set", "seed=2", "--out", alone).run().expect(0);
        Runs.assertSameResult(alone, out.resolve("seed-2"));
    }

    @Test
    void scancelLeavesACheckpointAndNoJob() throws IOException {
        Path config = Runs.config(folder.resolve("halo.toml"), 400_000, "central_density = \"1e4 rho_s\"");
        Path out = folder.resolve("run");
        List<String> jobs = submit(config, out, "--nodes=2");
        await(() -> Runs.hasBegun(out));
        ask("scancel", jobs.get(0));
        awaitEnd(jobs, "CANCELLED", "CANCELLED");
        assertEquals("SIGTERM", Runs.summary(out, "stop_reason"), this::logs);
    }

    @Test
    void whatSbatchRefusesIsReportedAndNothingIsQueued() {
        slurm(Cli.LAUNCHER, "submit", Cli.QUICKSTART, "--", "--partition=none")
                .run()
                .refused("invalid partition", "sbatch did not take");
        assertEquals("", ask("squeue", "-h"));
    }

    @Test
    void theExampleScriptsRun() throws IOException {
        Path config = Runs.config(folder.resolve("halo.toml"), 5000, "time = \"10 t0\"");
        Path reference = Runs.reference(config, folder.resolve("reference"));
        for (String name : List.of("one-node", "many-nodes", "requeue")) {
            Path script = Cli.ROOT.resolve("slurm/" + name + ".sbatch");
            String job = slurm("sbatch", "--parsable", "--cpus-per-task=2", "--mem=0", script)
                    .env("COREFALL_HOME", Cli.ROOT)
                    .env("CONFIG", config)
                    .env("OUT", name)
                    .run()
                    .expect(0)
                    .out();
            awaitEnd(List.of(job.strip()), "COMPLETED");
            Runs.assertSameResult(reference, folder.resolve(name));
        }
    }
}
