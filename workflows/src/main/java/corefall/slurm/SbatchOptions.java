package corefall.slurm;

import java.util.ArrayList;
import java.util.List;

/** The words that a user passes on to sbatch. Only the few options that shape the pipeline are understood here. */
record SbatchOptions(List<String> words) {
    /** Whether these ask for more than one process. sbatch has the last word, so the run decides again for itself. */
    boolean severalTasks() {
        List<String> counts = new ArrayList<>();
        split("-N", "--nodes", counts);
        split("-n", "--ntasks", counts);
        split("--ntasks-per-node", "--ntasks-per-node", counts);
        return counts.stream().anyMatch(count -> !count.matches("1|1-1"));
    }

    boolean hasArray() {
        return withoutArray().words.size() < words.size();
    }

    SbatchOptions withoutArray() {
        return new SbatchOptions(split("-a", "--array", new ArrayList<>()));
    }

    /** Moves an option's values to a list, and returns the other words. */
    private List<String> split(String brief, String full, List<String> values) {
        List<String> others = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            if ((word.equals(brief) || word.equals(full)) && i + 1 < words.size()) {
                values.add(words.get(++i));
            } else if (word.startsWith(full + "=")) {
                values.add(word.substring(full.length() + 1));
            } else if (word.startsWith(brief) && !word.startsWith("--")) {
                values.add(word.substring(brief.length()));
            } else {
                others.add(word);
            }
        }
        return others;
    }
}
