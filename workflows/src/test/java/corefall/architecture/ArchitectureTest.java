package corefall.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Data flows one way, and the physics knows nothing of files, clocks or MPJ. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("corefall");

    private static final String[] PHYSICS = {"corefall.core.engine..", "corefall.core.halo..", "corefall.core.scatter.."
    };

    /** Their last bit differs between JVMs and processors, and fma is very slow where the processor lacks it. */
    private static final Set<String> NOT_PORTABLE = Set.of(
            "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "exp", "expm1", "log", "log10", "log1p", "pow",
            "cbrt", "hypot", "sinh", "cosh", "tanh", "fma", "random");

    @Test
    void physicsKnowsNothingOfFilesClocksOrMpj() {
        noClasses()
                .that()
                .resideInAnyPackage(PHYSICS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.io..",
                        "java.nio..",
                        "java.time..",
                        "io.jhdf..",
                        "mpi..",
                        "corefall.core.config..",
                        "corefall.core.checkpoint..",
                        "corefall.core.halofile..",
                        "corefall.core.text..")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(PRODUCT);
    }

    @Test
    void physicsUsesOnlyFunctionsThatRoundAlikeEverywhere() {
        noClasses()
                .that()
                .resideInAnyPackage(PHYSICS)
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "a function of Math that StrictMath must replace",
                        (JavaMethodCall call) -> call.getTargetOwner().isEquivalentTo(Math.class)
                                && NOT_PORTABLE.contains(call.getName())))
                .check(PRODUCT);
    }

    @Test
    void analysisReadsFilesAndNeverSteps() {
        noClasses()
                .that()
                .resideInAPackage("corefall.analysis..")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("Stepper")
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("corefall.runner..")
                .check(PRODUCT);
    }

    @Test
    void onlyItsOwnPackageKnowsMpj() {
        noClasses()
                .that()
                .resideOutsideOfPackage("corefall.runner.mpj..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("mpi..", "mpjdev..", "xdev..")
                .check(PRODUCT);
    }

    @Test
    void noStaticFieldIsReassigned() {
        fields().that().areStatic().should().beFinal().check(PRODUCT);
    }
}
