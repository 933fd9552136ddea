package corefall.analysis.measure;

import corefall.core.config.Config;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The fits of one run, named and in the units that users see. */
public final class Results {
    /** The central density, in rho_s, whose time is the collapse time. */
    public static final double COLLAPSE_DENSITY = 1e4;

    private final Run run;
    private final List<Result> all = new ArrayList<>();

    public Results(Run run) {
        this.run = run;
        CentralFits kinetic = new CentralFits(run.history(), run.gas());
        addCentral("", "", fit -> fit.apply(kinetic), kinetic);
        for (int power : new int[] {1, 2, 3, 5}) {
            Fit time = overT0(kinetic.timeTo(Math.pow(10, power)));
            add("time_to_1e" + power + "_over_t0", "Time to ρ_{c} = 10^{" + power + "} ρ_{s} [t_{0}]", time);
        }
        add("conductivity_c", "Conductivity constant C", conductivity());
        add(
                "radial_excess",
                "3⟨v_{r}^{2}⟩ / ⟨v^{2}⟩, intermediate regime, last window",
                run.lastWindow().radialExcess());
        addShape("radial", "v_{r}", run.velocities().radial());
        addShape("tangential", "v_{θ}", run.velocities().tangential());
        FluidRun fluid = run.fluid();
        addCentral(
                "fluid_",
                "Fluid model: ",
                fit -> fluid == null
                        ? Fit.missing(run.noFluid())
                        : fit.apply(new CentralFits(fluid.history(), fluid.gas())),
                kinetic);
    }

    public List<Result> all() {
        return List.copyOf(all);
    }

    /** The fit of that name. */
    public Fit get(String key) {
        return all.stream()
                .filter(each -> each.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no fit is called " + key))
                .fit();
    }

    /** The fits that the run and the fluid model share; {@code source} makes one for either. */
    private void addCentral(
            String prefix, String owner, Function<Function<CentralFits, Fit>, Fit> source, CentralFits kinetic) {
        Config.Analysis settings = run.config().analysis();
        double top = Math.pow(10, Math.floor(Math.log10(run.history().reached())));
        String gap = kinetic.uncovered(top / 10, top);
        for (int knudsen : new int[] {1, 5}) {
            String key = prefix + "core_mass_slope_kn" + knudsen;
            String title = owner + "d log M_{Kn=" + knudsen + "} / d log ⟨v^{2}⟩";
            add(key, title, source.apply(fits -> fits.coreMassSlope(knudsen, settings.fitFrom(), settings.fitTo())));
            add(
                    key + "_last_decade",
                    title + ", last whole decade",
                    gap.isEmpty()
                            ? source.apply(fits -> fits.coreMassSlope(knudsen, top / 10, top))
                            : Fit.missing(gap));
        }
        Fit collapse = source.apply(fits -> fits.timeTo(COLLAPSE_DENSITY));
        add(prefix + "collapse_time_over_t0", owner + "Collapse time [t_{0}]", overT0(collapse));
        add(
                prefix + "collapse_time_gyr",
                owner + "Collapse time [Gyr]",
                collapse.times(run.config().units().timeGyr()));
        add(
                prefix + "minimum_core_density",
                owner + "Least central density [ρ_{s}]",
                source.apply(fits -> fits.minimum().density()));
        add(
                prefix + "minimum_time_over_t0",
                owner + "Time of the least density [t_{0}]",
                overT0(source.apply(fits -> fits.minimum().time())));
        add(prefix + "self_similar_slope", owner + "Self-similar slope α", source.apply(CentralFits::selfSimilarSlope));
    }

    private Fit conductivity() {
        if (run.gas().collisionless()) {
            return Fit.missing("collisionless matter has no conductivity");
        }
        return Conductivity.constant(run.longStage());
    }

    private void addShape(String name, String symbol, Velocities.Component component) {
        add(name + "_skewness", "Skewness of " + symbol, component.skewness());
        add(name + "_excess_kurtosis", "Excess kurtosis of " + symbol, component.excessKurtosis());
        add(name + "_divergence", "Divergence of " + symbol + " from a Maxwellian [nats]", component.divergence());
    }

    private Fit overT0(Fit time) {
        double t0 = run.config().t0();
        return time.estimate() != null && Double.isInfinite(t0)
                ? Fit.missing("t0 is infinite without elastic scattering")
                : time.times(1 / t0);
    }

    private void add(String key, String title, Fit fit) {
        all.add(new Result(key, title, fit));
    }
}
