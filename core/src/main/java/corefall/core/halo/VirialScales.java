package corefall.core.halo;

import corefall.core.BadInputException;
import corefall.core.Units;

/** The scale density and radius of a halo that is given by its virial mass. */
public final class VirialScales {
    private VirialScales() {}

    /**
     * The NFW halo whose mean density inside {@code concentration} scale radii is 200 times the critical one.
     *
     * @param hubbleKmsMpc the Hubble rate at the halo's redshift
     */
    public static Units nfw(double m200Msun, double concentration, double hubbleKmsMpc) {
        if (!(m200Msun > 0 && concentration > 0 && hubbleKmsMpc > 0)) {
            throw new BadInputException("the virial mass, the concentration and the Hubble rate must be positive");
        }
        double hubbleKmsKpc = hubbleKmsMpc / 1000;
        double scaleRadius = StrictMath.cbrt(Units.G * m200Msun / (100 * hubbleKmsKpc * hubbleKmsKpc)) / concentration;
        double massInM0 = 4 * Math.PI * (StrictMath.log1p(concentration) - concentration / (1 + concentration));
        return new Units(m200Msun / (massInM0 * scaleRadius * scaleRadius * scaleRadius * 1e9), scaleRadius);
    }
}
