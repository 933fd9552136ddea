package corefall.core;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * The memory limit of this process's Linux control group. Slurm sets it on the job's group and runs tasks in groups
 * below that, which JDK 17 does not always see through.
 */
final class ControlGroup {
    private ControlGroup() {}

    /** The smallest limit, in bytes, on the group and those above it; {@code Long.MAX_VALUE} if none is known. */
    static long memoryLimit(Path fileSystem) {
        long limit = Long.MAX_VALUE;
        List<String> mounts = lines(fileSystem.resolve("proc/self/mountinfo"));
        for (String line : lines(fileSystem.resolve("proc/self/cgroup"))) {
            // hierarchy:controllers:path, where version 2 lists no controllers
            String[] group = line.split(":", 3);
            if (group.length < 3 || !(group[1].isEmpty() || listsMemory(group[1]))) {
                continue;
            }
            boolean version2 = group[1].isEmpty();
            for (String mount : mounts) {
                // id parent device root mount-point options [tags] - type source super-options
                String[] field = mount.split(" ", -1);
                int type = Arrays.asList(field).indexOf("-") + 1;
                if (type < 7 || type + 2 >= field.length) {
                    continue;
                }
                if (version2
                        ? field[type].equals("cgroup2")
                        : field[type].equals("cgroup") && listsMemory(field[type + 2])) {
                    Path top = fileSystem.resolve(field[4].substring(1));
                    String name = version2 ? "memory.max" : "memory.limit_in_bytes";
                    limit = Math.min(limit, smallest(top, below(field[3], group[2]), name));
                }
            }
        }
        return limit;
    }

    private static boolean listsMemory(String list) {
        return ("," + list + ",").contains(",memory,");
    }

    /** A container's mount shows only the groups under {@code root}. */
    private static Path below(String root, String group) {
        return Path.of(group).startsWith(root) ? Path.of(root).relativize(Path.of(group)) : Path.of("");
    }

    private static long smallest(Path top, Path group, String name) {
        long limit = Long.MAX_VALUE;
        for (Path dir = top.resolve(group); dir != null && dir.startsWith(top); dir = dir.getParent()) {
            for (String value : lines(dir.resolve(name))) {
                // No limit reads "max" in version 2, and a number of 19 or 20 digits in version 1.
                if (!value.isEmpty() && Character.isDigit(value.charAt(0)) && value.length() < 19) {
                    limit = Math.min(limit, Long.parseLong(value));
                }
            }
        }
        return limit;
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return List.of();
        }
    }
}
