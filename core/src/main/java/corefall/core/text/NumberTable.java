package corefall.core.text;

import corefall.core.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A small table of finite numbers, held in memory. {@link NumberRows} tells the forms it reads, and reads big ones. */
public final class NumberTable {
    private static final int MOST_CELLS = 1_000_000;

    private final Path path;
    private final int columns;
    private final List<String> names;
    private final List<double[]> rows = new ArrayList<>();

    private NumberTable(Path path, NumberRows source) {
        this.path = path;
        columns = source.columns();
        names = source.names();
        while (source.next()) {
            if ((long) rows.size() * columns >= MOST_CELLS) {
                throw source.error("the table passes the limit of " + MOST_CELLS + " numbers");
            }
            double[] row = new double[columns];
            for (int c = 0; c < columns; c++) {
                row[c] = source.get(c);
            }
            rows.add(row);
        }
    }

    public static NumberTable read(Path path) {
        try (NumberRows source = NumberRows.open(path)) {
            return new NumberTable(path, source);
        }
    }

    public int rows() {
        return rows.size();
    }

    public int columns() {
        return columns;
    }

    /** The heading of each column as written, or an empty list if the file has none. */
    public List<String> names() {
        return names;
    }

    /** A column counted from 0. */
    public double[] column(int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }

    /** The column with exactly this heading, which must exist. */
    public double[] column(String name) {
        if (!names.contains(name)) {
            throw new BadInputException(path + " has no column " + name);
        }
        return column(names.indexOf(name));
    }
}
