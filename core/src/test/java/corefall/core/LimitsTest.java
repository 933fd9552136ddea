package corefall.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    private static final long GIB = 1L << 30;
    private static final String VERSION_2_MOUNT = "35 24 0:30 / /sys/fs/cgroup rw shared:9 - cgroup2 cgroup2 rw\n";

    @TempDir
    Path root;

    private void put(String name, String text) throws IOException {
        Files.createDirectories(Objects.requireNonNull(root.resolve(name).getParent()));
        Files.writeString(root.resolve(name), text);
    }

    @Test
    void findsTheJobsLimitAboveTheTasksGroupInVersion2() throws IOException {
        put("proc/self/cgroup", "0::/system.slice/slurmstepd.scope/job_7/step_0/user/task_0\n");
        put("proc/self/mountinfo", VERSION_2_MOUNT);
        String job = "sys/fs/cgroup/system.slice/slurmstepd.scope/job_7/";
        put(job + "memory.max", 2 * GIB + "\n");
        put(job + "step_0/user/memory.max", 3 * GIB + "\n");
        put(job + "step_0/user/task_0/memory.max", "max\n");
        assertEquals(2 * GIB, ControlGroup.memoryLimit(root));
    }

    @Test
    void findsTheJobsLimitAboveTheTasksGroupInVersion1() throws IOException {
        put("proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/slurm/uid_1/job_7/step_0/task_0\n0::/\n");
        put("proc/self/mountinfo", """
                32 31 0:29 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu,cpuacct
                35 31 0:32 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory
                """);
        String job = "sys/fs/cgroup/memory/slurm/uid_1/job_7/";
        put(job + "memory.limit_in_bytes", GIB + "\n");
        put(job + "step_0/task_0/memory.limit_in_bytes", "9223372036854771712\n");
        assertEquals(GIB, ControlGroup.memoryLimit(root));
    }

    @Test
    void findsTheLimitWhereAContainerMountsOnlyItsOwnGroup() throws IOException {
        put("proc/self/cgroup", "4:memory:/docker/abc\n");
        put("proc/self/mountinfo", "35 31 0:32 /docker/abc /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n");
        put("sys/fs/cgroup/memory/memory.limit_in_bytes", GIB + "\n");
        assertEquals(GIB, ControlGroup.memoryLimit(root));
    }

    @Test
    void knowsNoLimitWithoutControlGroups() {
        assertEquals(Long.MAX_VALUE, ControlGroup.memoryLimit(root));
    }

    @Test
    void saysWhatIsNeededAndWhichLimitIsInTheWay() {
        Limits.requireMemory(GIB, "a job", 2 * GIB, 2 * GIB);
        String heap = assertThrows(BadInputException.class, () -> Limits.requireMemory(GIB, "a job", GIB / 2, 8 * GIB))
                .getMessage();
        assertTrue(heap.contains("1040 MiB") && heap.contains("512 MiB") && heap.contains("-Xmx1249m"), heap);
        String group = assertThrows(BadInputException.class, () -> Limits.requireMemory(GIB, "a job", 8 * GIB, GIB))
                .getMessage();
        assertTrue(group.contains("only 1024 MiB") && group.contains("--mem="), group);
    }

    @Test
    void refusesMoreParticlesThanIdsCanNumber() {
        assertEquals(Limits.MAX_PARTICLES, Limits.requireParticles(Limits.MAX_PARTICLES, "here"));
        assertThrows(BadInputException.class, () -> Limits.requireParticles(1L << 31, "here"));
    }
}
