package corefall.runner.ranks;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Where the ranks of a process meet. A rank that waits spins briefly, then yields, and then sleeps until it is woken. A
 * long wait means that some other thread has the awaited rank's core, and sleeping frees one for it.
 */
final class Barrier {
    /** Entries between two ranks' slots, to keep them on separate cache lines. */
    private static final int SPACING = 32;

    private static final int SPINS = 1500;
    private static final int YIELDS = 20;

    /** The longest sleep, after which a rank looks whether the barrier is broken. */
    private static final long NAP_NANOS = 10_000_000;

    private final int parties;
    private final int spins;
    private final AtomicLongArray arrivals;
    private final AtomicReferenceArray<@Nullable Thread> sleepers;
    private volatile boolean broken;

    Barrier(int parties) {
        this.parties = parties;
        spins = parties <= Runtime.getRuntime().availableProcessors() ? SPINS : 0;
        arrivals = new AtomicLongArray(slot(parties));
        sleepers = new AtomicReferenceArray<>(slot(parties));
    }

    private static int slot(int rank) {
        return (rank + 1) * SPACING;
    }

    /** Returns once every rank has called this as often as this one. */
    void await(int rank) {
        long round = arrivals.get(slot(rank)) + 1;
        arrivals.set(slot(rank), round);
        if (!allReached(round)) {
            waitFor(round, rank);
            return;
        }
        // The last to arrive always gets here, and sees every sleeper that did not see it.
        for (int other = 0; other < parties; other++) {
            Thread sleeper = sleepers.get(slot(other));
            if (sleeper != null) {
                LockSupport.unpark(sleeper);
            }
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // With more threads than cores, the awaited rank needs this core.
    private void waitFor(long round, int rank) {
        for (int waits = 0; waits < spins + YIELDS; waits++) {
            if (allReached(round)) {
                return;
            }
            if (waits < spins) {
                Thread.onSpinWait();
            } else {
                Thread.yield();
            }
        }
        sleepers.set(slot(rank), Thread.currentThread());
        while (!allReached(round)) {
            if (broken) {
                throw new BrokenException();
            }
            LockSupport.parkNanos(NAP_NANOS);
        }
        sleepers.set(slot(rank), null);
    }

    private boolean allReached(long round) {
        for (int other = 0; other < parties; other++) {
            if (arrivals.get(slot(other)) < round) {
                return false;
            }
        }
        return true;
    }

    /** Makes every rank that waits, now or later, throw. */
    void breakUp() {
        broken = true;
    }

    /** Another rank has failed, and its exception is the one to report. */
    static final class BrokenException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
