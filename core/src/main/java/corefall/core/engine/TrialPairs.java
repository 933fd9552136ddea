package corefall.core.engine;

/**
 * No-time-counter scattering. A cell of n particles tries {@code n (n - 1) / 2 (m / V) (sigma v)_max dt} pairs, rounded
 * at random, each drawn afresh from all its members. The bound comes from twice the speed of the fastest member, and
 * rises if a collision makes a faster one.
 */
final class TrialPairs {
    final PairCollision pair;
    long trials;

    private final Physics physics;
    private final double particleMass;
    private final CellMembers members = new CellMembers();
    private final RandomStream random = new RandomStream();
    private long[] trialsIn = new long[0];

    TrialPairs(Physics physics, double particleMass) {
        this.physics = physics;
        this.particleMass = particleMass;
        pair = new PairCollision(physics);
    }

    /**
     * Scatters in one zone and all deeper ones, whose particles must be with their cells' owners.
     *
     * @param lastStore the deepest store that may hold particles
     * @param time by zone, for how long
     * @param lag the multiple of the tabulated kick that the velocities have yet to receive
     */
    void scatter(Particles[] stores, Plan plan, int zone, int lastStore, double[] time, double lag, long key) {
        Cells cells = plan.cells();
        int count = cells.within(zone);
        members.count(stores, zone, lastStore, cells);
        if (trialsIn.length < count) {
            trialsIn = new long[2 * count];
        }
        double slack = lag * plan.gravity().largestKick();
        boolean any = false;
        for (int cell = 0; cell < count; cell++) {
            int n = members.population[cell];
            trialsIn[cell] = 0;
            if (n > 1) {
                random.restart(RandomStream.subKey(key, 2L * cell));
                double pairs = 0.5 * n * (n - 1.0) * particleMass * cells.inverseVolume(cell);
                double bound = physics.rateBound(2 * Math.sqrt(members.fastest[cell]) + slack);
                trialsIn[cell] = (long) (pairs * bound * time[cells.zone(cell)] + random.uniform());
            }
            members.wanted[cell] = (int) Math.min(2 * trialsIn[cell], n);
            any |= trialsIn[cell] > 0;
        }
        if (any) {
            members.list(stores, zone, lastStore, count, key);
            for (int cell = 0; cell < count; cell++) {
                if (trialsIn[cell] > 0) {
                    random.restart(RandomStream.subKey(key, 2L * cell + 1));
                    tryPairs(stores, cell, plan.gravity(), lag, slack);
                }
            }
        }
    }

    /**
     * A draw from all n members is one of those already met, or else a new one; and a new one may as well be the next
     * in a random order. So only as many need listing as there are draws.
     */
    private void tryPairs(Particles[] stores, int cell, EnclosedMass gravity, double lag, double slack) {
        Particles pool = members.pool;
        int first = members.arrange(cell);
        long n = members.population[cell];
        int listed = members.wanted[cell];
        double fastest = members.fastest[cell];
        double bound = physics.rateBound(2 * Math.sqrt(fastest) + slack);
        int met = 0;
        for (long left = trialsIn[cell]; left > 0; left--) {
            long draw = random.next();
            int i = Math.min((int) (((draw >>> 32) * n) >>> 32), met);
            met += i == met ? 1 : 0;
            int j = (int) (((draw & 0xffffffffL) * (n - 1)) >>> 32);
            j = Math.min(j + (j >= i ? 1 : 0), met);
            met += j == met ? 1 : 0;
            if (met > listed) {
                // Only the extra trials of a raised bound can outrun the list. They go to members already met.
                i = (int) (((draw >>> 32) * listed) >>> 32);
                j = (i + 1 + (int) (((draw & 0xffffffffL) * (listed - 1)) >>> 32)) % listed;
                met = listed;
            }
            trials++;
            int a = members.at(first + i);
            int b = members.at(first + j);
            double threshold = random.uniform() * bound;
            // |v_a - v_b|^2 <= 2 (v_a^2 + v_b^2) turns most pairs down cheaply.
            if (threshold >= physics.rateBound(Math.sqrt(2 * (pool.u[a] + pool.u[b])) + slack)) {
                continue;
            }
            double wa = lag * gravity.kickAt(pool.s[a]);
            double wb = lag * gravity.kickAt(pool.s[b]);
            if (pair.attempt(pool, a, b, wa, wb, threshold, random.next())) {
                members.store(a, stores);
                members.store(b, stores);
                if (pool.u[a] > fastest || pool.u[b] > fastest) {
                    fastest = Math.max(pool.u[a], pool.u[b]);
                    double raised = physics.rateBound(2 * Math.sqrt(fastest) + slack);
                    left = 1 + (long) ((left - 1) * raised / bound + random.uniform());
                    bound = raised;
                }
            }
        }
    }
}
