package corefall.validation;

import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Erf;

/** The two limits of Sod's shock tube in a monatomic gas, which starts at rest with a jump at x = 1/2. */
final class SodSolution {
    static final State LEFT = new State(1, 0, 1);
    static final State RIGHT = new State(0.125, 0, 0.8);

    private static final double GAMMA = 5.0 / 3;

    private final State expanded;
    private final State shocked;

    /** A gas's state; the temperature is the one-dimensional dispersion squared. */
    record State(double density, double velocity, double temperature) {
        double pressure() {
            return density * temperature;
        }

        double soundSpeed() {
            return Math.sqrt(GAMMA * temperature);
        }
    }

    /** Finds the pressure at which the rarefaction and the shock leave the gas at one velocity. */
    SodSolution() {
        double pressure = new BrentSolver(1e-12)
                .solve(100, p -> fan(p).velocity() - shock(p).velocity(), RIGHT.pressure(), LEFT.pressure());
        expanded = fan(pressure);
        shocked = shock(pressure);
    }

    /** Along the left state's adiabat, on which v + 3 c is constant. */
    private static State fan(double pressure) {
        double sound = Math.pow(pressure / LEFT.pressure(), 0.2);
        return new State(
                LEFT.density() * sound * sound * sound,
                3 * LEFT.soundSpeed() * (1 - sound),
                LEFT.temperature() * sound * sound);
    }

    /** The Rankine-Hugoniot conditions. */
    private static State shock(double pressure) {
        double ahead = RIGHT.pressure();
        double density = RIGHT.density() * (4 * pressure + ahead) / (pressure + 4 * ahead);
        return new State(
                density, Math.sqrt((pressure - ahead) * (1 / RIGHT.density() - 1 / density)), pressure / density);
    }

    /** The speeds of the rarefaction's tail, the contact and the shock. */
    double tailSpeed() {
        return expanded.velocity() - expanded.soundSpeed();
    }

    double contactSpeed() {
        return expanded.velocity();
    }

    double shockSpeed() {
        return shocked.density() * shocked.velocity() / (shocked.density() - RIGHT.density());
    }

    /** The exact solution of Euler's equations, until a wave meets a wall. */
    State euler(double x, double time) {
        double speed = (x - 0.5) / time;
        if (speed < -LEFT.soundSpeed()) {
            return LEFT;
        }
        if (speed < tailSpeed()) {
            return fan(LEFT.pressure() * Math.pow((3 - speed / LEFT.soundSpeed()) / 4, 5));
        }
        return speed < contactSpeed() ? expanded : speed < shockSpeed() ? shocked : RIGHT;
    }

    /** Flight without collisions. Mirrors at 0 and 1 make each half a row of strips of width 1 and period 2. */
    static State freeStreaming(double x, double time) {
        double density = 0;
        double momentum = 0;
        double energy = 0;
        for (int strip = -3; strip <= 4; strip++) {
            State gas = strip % 2 == 0 ? LEFT : RIGHT;
            double dispersion = Math.sqrt(gas.temperature());
            double slow = (x - strip - 0.5) / (time * dispersion);
            double fast = (x - strip + 0.5) / (time * dispersion);
            double share = Erf.erf(slow / Math.sqrt(2), fast / Math.sqrt(2)) / 2;
            density += gas.density() * share;
            momentum += gas.density() * dispersion * (gaussian(slow) - gaussian(fast));
            energy += gas.pressure() * (3 * share + slow * gaussian(slow) - fast * gaussian(fast));
        }
        double velocity = momentum / density;
        return new State(density, velocity, (energy / density - velocity * velocity) / 3);
    }

    private static double gaussian(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }
}
