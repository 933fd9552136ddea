package corefall.core.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import corefall.core.halo.StaticPotential;
import corefall.core.scatter.ConstantCrossSection;
import corefall.core.scatter.CrossSection;
import corefall.core.scatter.Dissipation;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Single collisions of random pairs, through the production search and trial. */
class PairCollisionTest {
    /** Turns the relative velocity by a fixed angle. */
    private record FixedAngle(double mu) implements CrossSection {
        @Override
        public double total(double speed) {
            return 1;
        }

        @Override
        public double rateBound(double maxSpeed) {
            return maxSpeed;
        }

        @Override
        public boolean isotropic() {
            return false;
        }

        @Override
        public double cosine(double speed, double quantile) {
            return mu;
        }

        @Override
        public double effective(double dispersion) {
            return 1;
        }
    }

    private interface Check {
        void after(Particles before, Particles after);
    }

    @Test
    void isotropicOnesKeepEnergyAndRadialMomentum() {
        collide(new ConstantCrossSection(1), Dissipation.NONE, (before, after) -> conserved(before, after, 0));
    }

    @Test
    void anisotropicOnesKeepThemToo() {
        collide(new FixedAngle(0.3), Dissipation.NONE, (before, after) -> conserved(before, after, 0));
    }

    @Test
    void dissipativeOnesRadiateTheLossSpeedSquared() {
        collide(
                new ConstantCrossSection(0),
                new Dissipation(1, 0.5),
                (before, after) -> conserved(before, after, 0.25));
    }

    @Test
    void scatteringStraightAheadChangesNothing() {
        collide(new FixedAngle(1), Dissipation.NONE, (before, after) -> {
            assertEquals(before.radialVelocity(0), after.radialVelocity(0), 1e-12);
            assertEquals(before.u[0], after.u[0], 1e-12);
        });
    }

    @Test
    void scatteringStraightBackSwapsTheVelocities() {
        collide(new FixedAngle(-1), Dissipation.NONE, (before, after) -> {
            assertEquals(before.radialVelocity(1), after.radialVelocity(0), 1e-12);
            assertEquals(before.u[1], after.u[0], 1e-12);
        });
    }

    private static void conserved(Particles before, Particles after, double radiated) {
        assertEquals((before.u[0] + before.u[1]) / 2 - radiated, (after.u[0] + after.u[1]) / 2, 1e-12);
        assertEquals(
                before.radialVelocity(0) + before.radialVelocity(1),
                after.radialVelocity(0) + after.radialVelocity(1),
                1e-12);
        assertTrue(before.u[0] != after.u[0] && before.s[0] == after.s[0]);
    }

    private static void collide(CrossSection elastic, Dissipation dissipation, Check check) {
        Physics physics = new Physics(elastic, dissipation, StaticPotential.NONE, false, Walls.mirrors(0, 1));
        int checked = 0;
        for (int seed = 0; seed < 600; seed++) {
            Stores stores = new Stores(Setups.gas(2, 0, 1, seed), physics, new Migration(Communicator.SINGLE), 0);
            Census census = new Census(2);
            census.take(stores.blocks(), Communicator.SINGLE);
            LocalGas gas = new LocalGas(census, physics, 1);
            Survey survey = new Surveyor(physics, census, 1).survey(Epoch.START, gas, 2);
            Plan plan = Plan.of(survey, census, gas, physics, Numerics.DEFAULT, 1, Communicator.SINGLE);
            double[] time = new double[Levels.LIMIT];
            Arrays.fill(time, 1);
            TrialPairs pairs = new TrialPairs(physics, 1);

            pairs.scatter(stores.byLevel, plan, 0, 0, time, seed);

            if (pairs.pair.collisions == 1) {
                check.after(Setups.gas(2, 0, 1, seed), stores.blocks().get(0));
                checked++;
            }
        }
        assertTrue(checked > 100, checked + " single collisions");
    }
}
