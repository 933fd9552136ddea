package corefall.halofile;

import corefall.testing.Cli;
import corefall.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One halo in every form, written by h5py and numpy; see halo_forms.py. */
record HaloForms(Path folder) {
    static HaloForms write(Path folder, int particles, boolean twins) {
        Tools.assumePython("h5py", "numpy");
        Path script = Cli.ROOT.resolve("workflows/src/test/python/halo_forms.py");
        Cli.command(Tools.PYTHON, script, folder, particles, twins ? "twins" : "single")
                .run()
                .expect(0);
        return new HaloForms(folder);
    }

    List<Path> good() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("good"))) {
            return files.sorted().toList();
        }
    }

    Path good(String name) {
        return folder.resolve("good").resolve(name);
    }

    Path bad(String name) {
        return folder.resolve("bad").resolve(name);
    }
}
