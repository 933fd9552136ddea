// Drives a run and its analysis from Java, and prints the fits:
//     java -cp workflows/target/corefall.jar workflows/examples/RunAndAnalyze.java workflows/quickstart.toml java.out
// In an unpacked archive the jar is lib/corefall.jar. Further arguments override settings, as in seed=2.

import corefall.Corefall;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

class RunAndAnalyze {
    public static void main(String[] args) throws IOException {
        Path out = Path.of(args[1]);
        Corefall.Run run = Corefall.run(Path.of(args[0]), out, Arrays.copyOfRange(args, 2, args.length));
        System.out.printf("rho_c = %.0f rho_s at %.2f Gyr%n", run.centralDensity(), run.timeGyr());

        Corefall.Report report = Corefall.analyze(out);
        report.fits().forEach((name, fit) -> System.out.printf("%s = %.4g +- %.2g%n", name, fit.value(), fit.error()));
        System.out.println("report: " + report.html());
    }
}
