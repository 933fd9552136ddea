package corefall.analysis.measure;

import corefall.core.engine.MassShells;
import corefall.core.engine.Survey;

/** The halo at one moment of a kinetic run or of the fluid model, in code units. See {@link Survey}. */
public record Snapshot(double time, double centralDensity, double centralV2, MassShells shells) {
    public static Snapshot of(Survey survey) {
        return new Snapshot(survey.epoch().time(), survey.centralDensity(), survey.centralV2(), survey.shells());
    }
}
