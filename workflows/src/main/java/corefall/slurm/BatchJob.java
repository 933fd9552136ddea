package corefall.slurm;

import corefall.core.BadInputException;
import corefall.core.FailureException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One call of sbatch.
 *
 * @param dependency how this job waits for the one before it, as in {@code afterok}; empty for the first
 */
record BatchJob(String purpose, Path file, String script, List<String> options, String dependency) {
    /** {@code previous} is the id of the job before this one. */
    List<String> command(String previous) {
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
        command.addAll(options);
        if (!dependency.isEmpty()) {
            command.add("--dependency=" + dependency + ":" + previous);
        }
        command.add(file.toString());
        return command;
    }

    /** Returns the job's id. sbatch's own complaints go straight to the user. */
    String submit(String previous) throws IOException {
        Process sbatch;
        try {
            sbatch = new ProcessBuilder(command(previous))
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot start sbatch: submit from a login node of a Slurm cluster, or use `corefall workflow` to"
                            + " run here; --dry-run shows what would be submitted",
                    e);
        }
        sbatch.getOutputStream().close();
        String answer = new String(sbatch.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        int status = sbatch.onExit().join().exitValue();
        // Some sites print a banner first, and a federation adds ";cluster".
        String id = answer.lines()
                .filter(line -> line.matches("\\d+(;.*)?"))
                .reduce("", (earlier, line) -> line.replaceFirst(";.*", ""));
        if (id.isEmpty()) {
            throw new BadInputException("sbatch did not take the job for " + purpose + "; see its message above");
        }
        if (status != 0) {
            throw new FailureException("job " + id + ", for " + purpose + ", ended with status " + status);
        }
        return id;
    }
}
