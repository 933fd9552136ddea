package corefall.core.engine;

import java.util.Arrays;

/** A growable message of 64-bit words. Only the first {@link #size} count, and growth replaces the array. */
public final class Parcel {
    public long[] words = new long[64];
    public int size;

    /** An empty parcel for each of so many ranks. */
    public static Parcel[] each(int ranks) {
        Parcel[] parcels = new Parcel[ranks];
        Arrays.setAll(parcels, rank -> new Parcel());
        return parcels;
    }

    /** Lengthens the parcel and returns the index of the first new word. */
    public int extend(int count) {
        int start = size;
        size = Math.addExact(size, count);
        if (size > words.length) {
            words = Arrays.copyOf(words, (int) Math.min(size + size / 2L, Integer.MAX_VALUE - 8));
        }
        return start;
    }

    public void append(long[] source, int from, int count) {
        int start = extend(count);
        System.arraycopy(source, from, words, start, count);
    }
}
