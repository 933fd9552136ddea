package corefall.runner.mpj;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * One round of a collective, as one process sees it: a swap of messages with each of its peers.
 *
 * <p>Up to {@value #WIDEST} processes all meet in a single round. More form a butterfly: a process's number is written
 * in a mixed radix, and each round joins the processes that differ in one digit. Where the number of processes has a
 * larger prime factor, the last few stay outside, and each has a deputy inside, at the price of two more rounds.
 *
 * @param hop where this process sends a parcel that is bound for a given process; its own number to keep it
 */
record Round(List<Integer> peers, Values values, IntUnaryOperator hop) {
    static final int WIDEST = 8;

    /** What becomes of the values that are being reduced. */
    enum Values {
        /** Both sides send theirs, and combine them. */
        SWAP,
        /** Sent to a peer that answers with none. */
        GIVE,
        /** Combined with those of a peer that gives. */
        COMBINE,
        /** Replaced by those of a peer that gives. */
        REPLACE
    }

    static List<Round> schedule(int me, int processes) {
        int inside = largestButterfly(processes);
        if (me >= inside) {
            int deputy = me - inside;
            return List.of(
                    new Round(List.of(deputy), Values.GIVE, to -> deputy),
                    new Round(List.of(deputy), Values.REPLACE, to -> me));
        }
        int outsider = me + inside;
        List<Round> rounds = new ArrayList<>();
        if (outsider < processes) {
            rounds.add(new Round(List.of(outsider), Values.COMBINE, to -> me));
        }
        for (int stride = 1; stride < inside; stride *= radix(inside / stride)) {
            rounds.add(digit(me, stride, radix(inside / stride), inside));
        }
        if (outsider < processes) {
            rounds.add(new Round(List.of(outsider), Values.GIVE, to -> to));
        }
        return rounds;
    }

    private static Round digit(int me, int stride, int radix, int inside) {
        int base = me - me / stride % radix * stride;
        List<Integer> peers = new ArrayList<>();
        for (int step = 1; step < radix; step++) {
            // Each process starts with its successor, so that the first messages do not all go to one place.
            peers.add(base + (me / stride + step) % radix * stride);
        }
        return new Round(peers, Values.SWAP, to -> base + to % inside / stride % radix * stride);
    }

    private static int largestButterfly(int processes) {
        for (int size = processes; ; size--) {
            int rest = size;
            while (radix(rest) > 1) {
                rest /= radix(rest);
            }
            if (rest == 1) {
                return size;
            }
        }
    }

    /** The largest divisor that one round can serve. */
    private static int radix(int number) {
        int radix = WIDEST;
        while (number % radix != 0) {
            radix--;
        }
        return radix;
    }
}
