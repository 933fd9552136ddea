package corefall.core.scatter;

/**
 * Inelastic, isotropic collisions. A pair with relative speed above {@code 2 lossSpeed} radiates {@code m
 * lossSpeed^2}; slower pairs do not collide this way.
 *
 * @param crossSection per unit mass, in code units, the same at every speed above the threshold
 * @param lossSpeed in code units
 */
public record Dissipation(double crossSection, double lossSpeed) {
    public static final Dissipation NONE = new Dissipation(0, 0);
}
