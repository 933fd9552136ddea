package corefall.core.checkpoint;

import corefall.core.Units;
import corefall.core.engine.Survey;
import java.util.List;
import java.util.Map;

/**
 * All that a checkpoint holds besides its particles.
 *
 * @param t0 the collision time scale in t_dyn; infinite for collisionless matter
 * @param surveys one for each top step since the previous kept checkpoint; the last is of the checkpoint's own step
 * @param history what the run loop remembers of earlier steps, by name
 */
public record CheckpointHeader(
        String configToml,
        Units units,
        double t0,
        int particleCount,
        double particleMass,
        List<Survey> surveys,
        Map<String, Double> history) {

    public CheckpointHeader {
        surveys = List.copyOf(surveys);
        history = Map.copyOf(history);
        if (surveys.isEmpty() || particleCount < 1) {
            throw new IllegalArgumentException("a checkpoint needs a survey and a particle");
        }
    }

    /** The survey of the checkpoint's own step. */
    public Survey survey() {
        return surveys.get(surveys.size() - 1);
    }
}
