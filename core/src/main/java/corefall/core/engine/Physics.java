package corefall.core.engine;

import corefall.core.halo.StaticPotential;
import corefall.core.scatter.CrossSection;
import corefall.core.scatter.Dissipation;
import org.jspecify.annotations.Nullable;

/**
 * The forces and collisions that act on the particles, in code units.
 *
 * @param selfGravity whether the particles attract each other; {@code potential} acts either way
 * @param walls the container of a test problem, or null for an open halo
 */
public record Physics(
        CrossSection crossSection,
        Dissipation dissipation,
        StaticPotential potential,
        boolean selfGravity,
        @Nullable Walls walls) {

    /** An isolated halo with elastic collisions. */
    public static Physics halo(CrossSection crossSection) {
        return new Physics(crossSection, Dissipation.NONE, StaticPotential.NONE, true, null);
    }

    /** A weightless gas between walls. */
    public static Physics gas(CrossSection crossSection, Walls walls) {
        return new Physics(crossSection, Dissipation.NONE, StaticPotential.NONE, false, walls);
    }
}
