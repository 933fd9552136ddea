package corefall.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Runs the real launcher, or any other program, as a user would: {@code Cli.corefall("run", config).in(dir).run()}. */
public final class Cli {
    /** The checkout. Tests run in the folder of their module. */
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    public static final Path LAUNCHER = ROOT.resolve("corefall");
    public static final Path QUICKSTART = ROOT.resolve("workflows/quickstart.toml");

    private final ProcessBuilder builder;
    private Duration timeout = Duration.ofMinutes(5);

    private Cli(Stream<Object> words) {
        builder = new ProcessBuilder(words.map(String::valueOf).toList());
    }

    public static Cli corefall(Object... arguments) {
        return new Cli(Stream.concat(Stream.of(LAUNCHER), Arrays.stream(arguments)));
    }

    public static Cli command(Object... words) {
        return new Cli(Arrays.stream(words));
    }

    public Cli in(Path folder) {
        builder.directory(folder.toFile());
        return this;
    }

    public Cli env(String name, Object value) {
        builder.environment().put(name, String.valueOf(value));
        return this;
    }

    /** How long to wait before the process counts as hung. */
    public Cli timeout(Duration limit) {
        timeout = limit;
        return this;
    }

    public Result run() {
        try (Running running = start()) {
            return running.finish();
        }
    }

    /** Starts the process and leaves it running. Closing the result kills whatever is left of it. */
    public Running start() {
        try {
            Path out = Files.createTempFile("corefall-test", ".out");
            Path err = Files.createTempFile("corefall-test", ".err");
            builder.redirectInput(new File("/dev/null"))
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            return new Running(builder.start(), out, err, timeout);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What a process that has ended left behind. */
    public record Result(int status, String out, String err) {
        /** Asserts the exit status, and shows the output if it differs. */
        public Result expect(int expected) {
            assertEquals(expected, status, () -> "exit status, after:\n" + out + err);
            return this;
        }

        /** Asserts exit status 2 and a message, with no stack trace, that holds each fragment. */
        public Result refused(String... fragments) {
            expect(2);
            assertFalse(err.contains("\tat "), err);
            for (String fragment : fragments) {
                assertTrue(err.contains(fragment), () -> "no \"" + fragment + "\" in:\n" + err);
            }
            return this;
        }
    }

    /** A process under way, with the files that take its output. */
    public record Running(Process process, Path outFile, Path errFile, Duration timeout) implements AutoCloseable {
        /** Standard error so far. */
        public String err() {
            return read(errFile);
        }

        /** Sends a signal, named as in {@code "TERM"}. */
        public void signal(String name) {
            command("bash", "-c", "kill -s " + name + " " + process.pid()).run().expect(0);
        }

        /** Waits until the condition holds, and fails if the process ends or the timeout passes first. */
        public void await(BooleanSupplier condition) {
            long deadline = System.nanoTime() + timeout.toNanos();
            while (!condition.getAsBoolean()) {
                boolean over = ended(Duration.ofMillis(10)) || System.nanoTime() - deadline > 0;
                assertTrue(!over || condition.getAsBoolean(), () -> "waited in vain, after:\n" + err());
            }
        }

        /** Waits for the end, and fails if the timeout passes first. */
        public Result finish() {
            assertTrue(ended(timeout), () -> "still running after " + timeout + ":\n" + err());
            return new Result(process.exitValue(), read(outFile), err());
        }

        @Override
        public void close() {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
            ended(timeout);
            outFile.toFile().delete();
            errFile.toFile().delete();
        }

        private boolean ended(Duration wait) {
            try {
                return process.waitFor(wait.toMillis(), TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException(e);
            }
        }

        private static String read(Path file) {
            try {
                return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
