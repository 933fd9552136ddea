package corefall.runner;

import corefall.core.engine.Survey;

/**
 * How a run ended, the same in every process. A run that fails throws instead.
 *
 * @param survey of the last step, which has a checkpoint
 * @param advanced whether any step was taken
 */
public record Outcome(Ending ending, Survey survey, boolean advanced) {
    /** Whether the run has reached its {@code [stop]}. If not, running it again resumes it. */
    public boolean finished() {
        return ending == Ending.TIME || ending == Ending.CENTRAL_DENSITY;
    }
}
