package corefall.core.scatter;

/** Hard spheres: isotropic, and the same at every speed. Zero gives collisionless matter. */
public record ConstantCrossSection(double sigma) implements CrossSection {
    @Override
    public double total(double speed) {
        return sigma;
    }

    @Override
    public double rateBound(double maxSpeed) {
        return sigma * maxSpeed;
    }

    @Override
    public double effective(double dispersion) {
        return sigma;
    }
}
