package corefall.core.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One rank's particles, in one store a level, and their motion. A particle is drifted to the end of its level's step
 * as that step begins, and is not touched again until then.
 */
final class Stores {
    final Particles[] byLevel = new Particles[Levels.LIMIT];
    final @Nullable WallBounce walls;

    long updates;

    /** Particles whose drift ended nowhere, or absurdly far out. The next census fails on them. */
    long strays;

    private final Migration migration;
    private final int rank;
    private final double innerWall;
    private final double outerWall;
    private final KickDrift kernel = new KickDrift();
    private final int[] waiting = new int[Levels.LIMIT];

    Stores(Particles initial, Physics physics, Migration migration, int rank) {
        Arrays.setAll(byLevel, level -> level == 0 ? initial : new Particles(0));
        walls = physics.walls() == null ? null : new WallBounce(physics.walls());
        innerWall = physics.innerRadius() > 0 ? physics.innerRadius() * physics.innerRadius() : -Double.MAX_VALUE;
        outerWall = physics.outerRadius() * physics.outerRadius();
        this.migration = migration;
        this.rank = rank;
    }

    /** Kicks and drifts the particles of all levels whose step begins at this tick. */
    void move(Plan plan, int tick, long key) {
        Levels levels = plan.levels();
        // At tick 0 the stores are still those of the last plan, or of a restart.
        int first = tick == 0 ? 0 : levels.levelAt(tick);
        int last = tick == 0 ? Levels.LIMIT - 1 : levels.deepest;
        for (int level = first; level <= last; level++) {
            waiting[level] = byLevel[level].size;
            updates += waiting[level];
        }
        for (int level = first; level <= last; level++) {
            if (waiting[level] > 0) {
                moveLevel(plan, tick, level, key);
            }
        }
    }

    /** Works from the end, so that a hole is always filled by a particle that has had its turn. */
    private void moveLevel(Plan plan, int tick, int level, long key) {
        long[] counts = aim(plan, tick, level);
        Particles store = byLevel[level];
        for (int to = waiting[level]; to > 0; to -= KickDrift.BLOCK) {
            int listed = kernel.pass(store, Math.max(to - KickDrift.BLOCK, 0), to, plan.gravity(), counts);
            while (listed > 0) {
                reroute(plan, tick, level, kernel.listed[--listed], key);
            }
        }
    }

    /** Tells the kernel which particles of a store need nothing but a plain drift, and returns where they count. */
    private long[] aim(Plan plan, int tick, int level) {
        Levels levels = plan.levels();
        if (level < levels.top || level > levels.deepest) {
            kernel.setLevel(0, Double.POSITIVE_INFINITY, 0, 0, 0);
            return plan.gravity().counts(levels.top);
        }
        int endLevel = levels.levelAtEnd(level, tick);
        double from = innerWall;
        double to = Math.min(outerWall, farthest(plan));
        if (endLevel >= plan.shells().soloLevel) {
            to = rank == 0 ? to : from;
        } else if (plan.cells().scatterLevel(level) >= endLevel) {
            from = Math.max(from, plan.shells().ownFrom(level));
            to = Math.min(to, plan.shells().ownTo(level));
        }
        kernel.setLevel(
                levels.step(level),
                level < levels.deepest ? Math.max(levels.reach(level + 1), innerWall) : innerWall,
                level > levels.levelAt(tick) ? levels.reach(level) : Double.POSITIVE_INFINITY,
                from,
                to);
        return plan.gravity().counts(endLevel);
    }

    private static double farthest(Plan plan) {
        return plan.gravity().bins.edge(plan.gravity().bins.count());
    }

    /** Finds the level of a kicked particle, drifts it, counts it, and hands it to its store and rank. */
    private void reroute(Plan plan, int tick, int held, int i, long key) {
        Levels levels = plan.levels();
        Particles store = byLevel[held];
        double s0 = store.s[i];
        double p0 = store.p[i];
        double u = store.u[i];
        int id = store.id[i];
        int level = levels.levelOf(s0, p0, levels.levelAt(tick));
        double dt = levels.step(level);
        double p = p0 + u * dt;
        double s = s0 + (p0 + p) * dt;
        if (walls != null && (s0 < innerWall || s0 + p0 * (2 * dt) < innerWall || s < innerWall || s >= outerWall)) {
            walls.s = s0;
            walls.p = p0;
            walls.u = u;
            walls.fly(dt, RandomStream.subKey(key, ~id));
            s = walls.s;
            p = walls.p;
            u = walls.u;
        }
        if (!(s < farthest(plan))) {
            strays++;
            store.remove(i);
            return;
        }
        int endLevel = levels.levelAtEnd(level, tick);
        boolean solo = endLevel >= plan.shells().soloLevel;
        boolean scatters = plan.cells().scatterLevel(level) >= endLevel;
        int owner = solo ? 0 : scatters ? plan.shells().ownerOf(s) : rank;
        if (!solo || owner == rank) {
            plan.gravity().counts(endLevel)[plan.gravity().bins.of(s)]++;
        }
        store.remove(i);
        if (owner == rank) {
            byLevel[level].add(s, p, u, id);
        } else {
            migration.send(owner, s, p, u, id, level, solo ? endLevel : Migration.COUNTED);
        }
    }

    /** Before the first drift of a plan: sends the particles of a zone and the deeper ones to their cells' owners. */
    void gather(Plan plan, int zone) {
        double limit = plan.cells().edge(plan.cells().within(zone));
        for (int level = Levels.LIMIT - 1; level >= 0; level--) {
            for (int to = byLevel[level].size; to > 0; to -= KickDrift.BLOCK) {
                gather(plan.shells(), level, Math.max(level, zone), limit, to);
            }
        }
    }

    private void gather(RankShells shells, int held, int level, double limit, int to) {
        Particles store = byLevel[held];
        for (int i = to - 1; i >= Math.max(to - KickDrift.BLOCK, 0); i--) {
            if (store.s[i] < limit) {
                int owner = shells.ownerOf(store.s[i]);
                if (owner != rank) {
                    migration.send(owner, store.s[i], store.p[i], store.u[i], store.id[i], level, Migration.COUNTED);
                    store.remove(i);
                } else if (level != held) {
                    byLevel[level].add(store.s[i], store.p[i], store.u[i], store.id[i]);
                    store.remove(i);
                }
            }
        }
    }

    /** Applies the tabulated kick to every particle. */
    void kick(EnclosedMass gravity) {
        for (Particles store : byLevel) {
            for (int from = 0; from < store.size; from += KickDrift.BLOCK) {
                KickDrift.kick(store, from, Math.min(from + KickDrift.BLOCK, store.size), gravity);
            }
            store.trim();
        }
    }

    /** Whether this level and the deeper ones hold no particle here. */
    boolean emptyFrom(int level, Levels levels) {
        for (int deeper = level; deeper <= levels.deepest; deeper++) {
            if (byLevel[deeper].size > 0) {
                return false;
            }
        }
        return true;
    }
}
