package corefall.core.config;

import corefall.core.BadInputException;
import corefall.core.text.Numbers;
import corefall.core.text.Spelling;
import java.util.Locale;
import org.tomlj.TomlParseError;

/** Says how to mend the slips that make a file invalid TOML. */
final class TomlMistakes {
    private TomlMistakes() {}

    /** Without the curly quotes and no-break spaces that word processors and web pages put in. */
    static String retyped(String toml) {
        return toml.replaceAll("[\u201c\u201d\u201e]", "\"")
                .replaceAll("[\u2018\u2019]", "'")
                .replace('\u00a0', ' ');
    }

    static BadInputException explain(TomlParseError error, String toml, String source) {
        int number = error.position().line();
        String line = toml.lines().skip(number - 1L).findFirst().orElse("").strip();
        String problem = String.valueOf(error.getMessage());
        String fix = problem.contains("previously defined") ? "give each key and section once" : fix(line);
        return new BadInputException(
                source + ", line " + number + ": not valid TOML: " + Spelling.excerpt(problem) + "\n    "
                        + Spelling.excerpt(line) + (fix.isEmpty() ? "" : "\n  " + fix),
                error);
    }

    private static String fix(String line) {
        String code = line.replaceFirst("(^|\\s)#.*", "").strip();
        for (char c : code.toCharArray()) {
            if (c > ' ' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT)) {
                return String.format(Locale.ROOT, "retype the line: it holds the invisible character U+%04X", (int) c);
            }
        }
        int equals = code.indexOf('=');
        if (equals < 0) {
            return "write a setting as key = value, a section as [name], and a remark after #";
        }
        String key = code.substring(0, equals).strip();
        String value = code.substring(equals + 1).strip();
        if (value.isEmpty()) {
            return "give the key a value, or remove the line";
        } else if (value.startsWith("\"") && value.contains("\\")) {
            return "use forward slashes in a path, or put it in single quotes";
        } else if (!key.matches("[\\w.\"-]+") || !value.matches("[^\"'=\\[]+")) {
            return "";
        } else if (value.matches("(?i)true|false")) {
            return "write " + key + " = " + value.toLowerCase(Locale.ROOT);
        }
        double number = Numbers.parse(value);
        return Double.isFinite(number) && !value.contains(",")
                ? "write " + key + " = " + Numbers.exact(number)
                : "put the value in quotes: " + key + " = \"" + Spelling.excerpt(value) + "\"";
    }
}
