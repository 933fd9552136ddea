package corefall.core.engine;

import java.util.Arrays;

/**
 * Lists a random few of each cell's members, in a random order that does not depend on how they are stored: those
 * whose ids have the smallest hashes, smallest first. Listed particles are copied to a pool.
 */
final class CellMembers {
    private static final int BLOCK = 1024;

    /** The listed particles. In place of an id, each has its index in its store. */
    final Particles pool = new Particles(0);

    /** By cell: its members on this rank, their largest v^2, and how many of them are wanted. */
    int[] population = new int[0];

    double[] fastest = new double[0];
    int[] wanted = new int[0];

    /** The cell of each particle in the searched stores, one store after another. */
    private char[] cellOf = new char[0];

    /** By cell: hashes up to this are listed, and this multiple of one is its place among the cell's buckets. */
    private long[] cutoff = new long[0];

    private long[] stretch = new long[0];
    private int[] firstBucket = new int[1];

    /** By pool index. */
    private byte[] levelOf = new byte[0];

    private int[] bucketOf = new int[0];
    private int[] hashOf = new int[0];

    /** Where each bucket begins in the order. */
    private int[] bucketStart = new int[2];

    /** Hash and pool index, sorted by cell and hash. */
    private long[] order = new long[0];

    private final int[] picked = new int[BLOCK];

    /** Finds the population and the fastest member of each cell, in the stores from {@code first} to {@code last}. */
    void count(Particles[] stores, int first, int last, Cells cells) {
        if (population.length < cells.count) {
            int capacity = 2 * cells.count;
            population = new int[capacity];
            fastest = new double[capacity];
            wanted = new int[capacity];
            cutoff = new long[capacity];
            stretch = new long[capacity];
            firstBucket = new int[capacity + 1];
        }
        Arrays.fill(population, 0, cells.count, 0);
        Arrays.fill(fastest, 0, cells.count, 0);
        Arrays.fill(cutoff, 0, cells.count, -1);
        int total = 0;
        for (int level = first; level <= last; level++) {
            total += stores[level].size;
        }
        if (cellOf.length < total) {
            cellOf = new char[total + total / 8];
        }
        int offset = 0;
        for (int level = first; level <= last; level++) {
            Particles store = stores[level];
            for (int from = 0; from < store.size; from += BLOCK) {
                count(store.s, store.u, from, Math.min(from + BLOCK, store.size), offset, cells);
            }
            offset += store.size;
        }
    }

    private void count(double[] s, double[] u, int from, int to, int offset, Cells cells) {
        for (int i = from; i < to; i++) {
            int cell = cells.of(s[i]);
            cellOf[offset + i] = (char) cell;
            population[cell]++;
            if (u[i] > fastest[cell]) {
                fastest[cell] = u[i];
            }
        }
    }

    /** Lists at least the wanted members of the first {@code cells} cells, from the stores that were counted. */
    void list(Particles[] stores, int first, int last, int cells, long key) {
        for (double margin = 4; ; margin *= 2) {
            int buckets = chooseCutoffs(cells, margin);
            pool.size = 0;
            int offset = 0;
            for (int level = first; level <= last; level++) {
                Particles store = stores[level];
                for (int from = 0; from < store.size; from += BLOCK) {
                    int count = pick(store.id, from, Math.min(from + BLOCK, store.size), offset, key);
                    copy(store, level, count, offset, key);
                }
                offset += store.size;
            }
            sort(buckets);
            if (enough(cells)) {
                return;
            }
        }
    }

    /** Aims so many standard deviations above what is wanted, with a bucket for each member expected. */
    private int chooseCutoffs(int cells, double margin) {
        int buckets = 0;
        for (int cell = 0; cell < cells; cell++) {
            firstBucket[cell] = buckets;
            if (wanted[cell] > 0) {
                int expected = (int) Math.min(wanted[cell] + margin * (Math.sqrt(wanted[cell]) + 2), population[cell]);
                double fraction = (double) expected / population[cell];
                cutoff[cell] = (long) (fraction * 0x1p32) - 1;
                stretch[cell] = population[cell];
                buckets += expected;
            }
        }
        firstBucket[cells] = buckets;
        if (bucketStart.length < buckets + 2) {
            bucketStart = new int[buckets + buckets / 4 + 2];
        }
        Arrays.fill(bucketStart, 0, buckets + 2, 0);
        return buckets;
    }

    private int pick(int[] id, int from, int to, int offset, long key) {
        int low = (int) key;
        int high = (int) (key >> 32);
        int count = 0;
        for (int i = from; i < to; i++) {
            long hash = Integer.toUnsignedLong(RandomStream.shuffle(id[i], low, high));
            picked[count & (BLOCK - 1)] = i;
            count += (int) ((hash - cutoff[cellOf[offset + i]] - 1) >>> 63);
        }
        return count;
    }

    private void copy(Particles store, int level, int count, int offset, long key) {
        int start = pool.size;
        if (levelOf.length < start + count) {
            int capacity = (start + count) * 5 / 4 + BLOCK;
            pool.resize(capacity);
            levelOf = Arrays.copyOf(levelOf, capacity);
            bucketOf = Arrays.copyOf(bucketOf, capacity);
            hashOf = Arrays.copyOf(hashOf, capacity);
            order = new long[capacity];
        }
        for (int k = 0; k < count; k++) {
            int i = picked[k];
            int at = start + k;
            int cell = cellOf[offset + i];
            int hash = RandomStream.shuffle(store.id[i], (int) key, (int) (key >> 32));
            int bucket = firstBucket[cell] + (int) ((Integer.toUnsignedLong(hash) * stretch[cell]) >>> 32);
            pool.s[at] = store.s[i];
            pool.p[at] = store.p[i];
            pool.u[at] = store.u[i];
            pool.id[at] = i;
            levelOf[at] = (byte) level;
            hashOf[at] = hash;
            bucketOf[at] = bucket;
            bucketStart[bucket + 2]++;
        }
        pool.size += count;
    }

    /** A counting sort into buckets, with an insertion into each bucket's few entries. */
    private void sort(int buckets) {
        int[] start = bucketStart;
        for (int bucket = 0; bucket < buckets; bucket++) {
            start[bucket + 2] += start[bucket + 1];
        }
        for (int i = 0; i < pool.size; i++) {
            order[start[bucketOf[i] + 1]++] = (Integer.toUnsignedLong(hashOf[i]) << 31) | i;
        }
    }

    /** Finishes the order of a cell's members, and returns where they begin in it. */
    int arrange(int cell) {
        int from = bucketStart[firstBucket[cell]];
        int to = bucketStart[firstBucket[cell + 1]];
        long[] sorted = order;
        for (int i = from + 1; i < to; i++) {
            long entry = sorted[i];
            int at = i;
            while (at > from && sorted[at - 1] > entry) {
                sorted[at] = sorted[at - 1];
                at--;
            }
            sorted[at] = entry;
        }
        return from;
    }

    private boolean enough(int cells) {
        for (int cell = 0; cell < cells; cell++) {
            if (bucketStart[firstBucket[cell + 1]] - bucketStart[firstBucket[cell]] < wanted[cell]) {
                return false;
            }
        }
        return true;
    }

    /** The pool index at a place in the order. */
    int at(int place) {
        return (int) order[place] & Integer.MAX_VALUE;
    }

    /** Copies a listed particle's new velocity back to its store. */
    void store(int member, Particles[] stores) {
        Particles store = stores[levelOf[member]];
        store.p[pool.id[member]] = pool.p[member];
        store.u[pool.id[member]] = pool.u[member];
    }
}
