package corefall.core.engine;

/**
 * What is measured at a top step, in code units. It is the same, bit for bit, on every rank and for any number of
 * ranks.
 *
 * @param centralDensity rho_c, the mean density of the innermost thousandth of the mass (at least 16 particles)
 * @param centralV2 the three-dimensional mean squared speed of that mass
 * @param potentialEnergy from self-gravity and the static potential
 * @param coreParticles particles inside the King radius of the centre, {@code sqrt(3 <v^2> / (4 pi G rho))}
 * @param coreCellMeanFreePaths the width, in mean free paths, of the narrowest cell that the particles allow at that
 *     radius; above 1 the mean free path is not resolved
 */
public record Survey(
        Epoch epoch,
        double centralDensity,
        double centralV2,
        double kineticEnergy,
        double potentialEnergy,
        double coreParticles,
        double coreCellMeanFreePaths,
        MassShells shells) {

    /** The energy that is conserved: the particles' own, plus what they radiated, less what walls gave them. */
    public double energy() {
        return kineticEnergy + potentialEnergy + epoch.radiated() - epoch.innerWallHeat() - epoch.outerWallHeat();
    }
}
