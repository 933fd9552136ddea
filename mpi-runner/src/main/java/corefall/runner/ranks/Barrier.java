package corefall.runner.ranks;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;

/** Where the ranks of a process meet. A rank that waits spins briefly, then yields, and at last sleeps. */
final class Barrier {
    /** Longs between two ranks' counters, to keep them on separate cache lines. */
    private static final int SPACING = 16;

    private static final int SPINS = 200;
    private static final int YIELDS = 20_000;
    private static final long NAP_NANOS = 50_000;

    private final int parties;
    private final int spins;
    private final AtomicLongArray arrivals;
    private volatile boolean broken;

    Barrier(int parties) {
        this.parties = parties;
        spins = parties <= Runtime.getRuntime().availableProcessors() ? SPINS : 0;
        arrivals = new AtomicLongArray((parties + 1) * SPACING);
    }

    /** Returns once every rank has called this as often as this one. */
    @SuppressWarnings("ThreadPriorityCheck") // With more threads than cores, the awaited rank needs this core.
    void await(int rank) {
        long round = arrivals.getPlain((rank + 1) * SPACING) + 1;
        arrivals.setRelease((rank + 1) * SPACING, round);
        long waits = 0;
        for (int other = 0; other < parties; other++) {
            while (arrivals.getAcquire((other + 1) * SPACING) < round) {
                if (++waits < spins) {
                    Thread.onSpinWait();
                } else if (broken) {
                    throw new BrokenException();
                } else if (waits < YIELDS) {
                    Thread.yield();
                } else {
                    LockSupport.parkNanos(NAP_NANOS);
                }
            }
        }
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
