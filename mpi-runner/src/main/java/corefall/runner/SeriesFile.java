package corefall.runner;

import corefall.core.checkpoint.Checkpoint;
import corefall.core.checkpoint.CheckpointHeader;
import corefall.core.checkpoint.Checkpoints;
import corefall.core.checkpoint.DamagedCheckpointException;
import corefall.core.config.Config;
import corefall.core.engine.Epoch;
import corefall.core.engine.Survey;
import corefall.core.text.AtomicFile;
import corefall.core.text.Numbers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** {@code series.csv}. A row follows from its step's survey, so the checkpoints can restore what a crash has cost. */
final class SeriesFile {
    static final String NAME = "series.csv";

    private static final String HEADER = "t_over_t0,t_gyr,rho_c,v2_c,energy_change,t_dyn,kinetic_energy,"
            + "potential_energy,radiated_energy,core_particles,core_cell_mean_free_paths,step\n";

    private static final int COLUMNS = 12;

    private final Path dir;
    private final Path file;
    private final Config config;
    private final History history;

    SeriesFile(Path dir, Config config, History history) {
        this.dir = dir;
        this.config = config;
        this.history = history;
        file = dir.resolve(NAME);
    }

    void append(List<Survey> surveys) throws IOException {
        StringBuilder text = new StringBuilder(Files.exists(file) ? "" : HEADER);
        for (Survey survey : surveys) {
            text.append(row(survey));
        }
        Files.writeString(file, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    /** Makes the file end at a checkpoint's step, and returns how many earlier rows are lost for good. */
    long restore(CheckpointHeader checkpoint) throws IOException {
        String old = Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
        NavigableMap<Long, String> rows = wholeRows(old)
                .subMap(history.firstStep(), true, checkpoint.survey().epoch().step(), true);
        put(rows, checkpoint.surveys());
        long expected = rows.lastKey() - history.firstStep() + 1;
        if (rows.size() < expected) {
            for (Path earlier : Checkpoints.all(dir)) {
                if (Checkpoints.step(earlier) < rows.lastKey()) {
                    try (Checkpoint source = Checkpoint.peek(earlier)) {
                        put(rows, source.surveys());
                    } catch (DamagedCheckpointException e) {
                        // Its rows count among the lost ones, if the file lacks them too.
                    }
                }
            }
        }
        String text = HEADER + String.join("", rows.values());
        if (!text.equals(old)) {
            AtomicFile.write(file, text);
        }
        return expected - rows.size();
    }

    private void put(NavigableMap<Long, String> rows, List<Survey> surveys) {
        for (Survey survey : surveys) {
            if (survey.epoch().step() >= history.firstStep()) {
                rows.put(survey.epoch().step(), row(survey));
            }
        }
    }

    /** By step. A crash may have cut the last line short, or left zeros in place of any. */
    private static NavigableMap<Long, String> wholeRows(String text) {
        NavigableMap<Long, String> rows = new TreeMap<>();
        if (text.startsWith(HEADER)) {
            String[] lines = text.split("\n", -1);
            for (int i = 1; i < lines.length - 1; i++) {
                String[] fields = lines[i].split(",", -1);
                double step = fields.length == COLUMNS ? Numbers.parse(fields[COLUMNS - 1]) : Double.NaN;
                if (step >= 0 && lines[i].indexOf(0) < 0) {
                    rows.put((long) step, lines[i] + "\n");
                }
            }
        }
        return rows;
    }

    private String row(Survey survey) {
        Epoch epoch = survey.epoch();
        return String.join(
                ",",
                Numbers.rounded(epoch.time() / config.t0(), 12),
                Numbers.rounded(epoch.time() * config.units().timeGyr(), 12),
                Numbers.rounded(survey.centralDensity(), 7),
                Numbers.rounded(survey.centralV2(), 7),
                Numbers.rounded(history.energyChange(survey), 5),
                Numbers.rounded(epoch.time(), 12),
                Numbers.rounded(survey.kineticEnergy(), 10),
                Numbers.rounded(survey.potentialEnergy(), 10),
                Numbers.rounded(epoch.radiated(), 10),
                Numbers.rounded(survey.coreParticles(), 5),
                Numbers.rounded(survey.coreCellMeanFreePaths(), 4),
                epoch.step() + "\n");
    }
}
