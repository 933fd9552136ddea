package corefall.core.config;

import corefall.core.Units;
import corefall.core.engine.Numerics;
import corefall.core.engine.Physics;
import java.time.Duration;

/**
 * A checked configuration, in code units.
 *
 * @param t0 the collision time scale in t_dyn, {@code 1 / (8 sigma_eff)}; infinite for collisionless matter
 */
public record Config(
        long seed,
        Units units,
        double t0,
        Physics physics,
        Numerics numerics,
        Stop stop,
        Output output,
        Analysis analysis) {

    /**
     * When a run ends; a stop that is not set is infinite.
     *
     * @param centralDensity counts only once the density has passed its minimum
     * @param energyError the relative energy change at which a run fails
     */
    public record Stop(double centralDensity, double time, double energyError) {}

    /**
     * When checkpoints are written.
     *
     * @param checkpointEvery wall-clock time between rolling checkpoints
     * @param keepEvery simulated time between kept checkpoints
     * @param keepDensityFactor growth in central density between kept checkpoints
     */
    public record Output(Duration checkpointEvery, double keepEvery, double keepDensityFactor) {}

    /**
     * Settings of the analysis and the fluid model.
     *
     * @param conductivity the constant C of the long-mean-free-path conductivity
     * @param fitFrom the central density at which core-mass fits begin
     * @param fitTo the central density at which they end
     */
    public record Analysis(double conductivity, double fitFrom, double fitTo) {}
}
