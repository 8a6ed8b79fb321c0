package pluckbox.firmware;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/testing/"))
            .importPackages("pluckbox");

    @ParameterizedTest
    @CsvSource({
        "pluckbox.dsp.., pluckbox.hal.. pluckbox.config.. pluckbox.firmware..",
        "pluckbox.hal.., pluckbox.dsp.. pluckbox.config.. pluckbox.firmware..",
        "pluckbox.config.., pluckbox.hal.. pluckbox.firmware..",
        "pluckbox.dsp.., java.io.. java.nio.. java.net.. java.util.concurrent.. javax.. org.tinylog..",
        "pluckbox.firmware.internal.play.., org.tinylog.. java.util.concurrent.."
    })
    void keepsToItsArrows(String from, String forbidden) {
        noClasses()
                .that()
                .resideInAPackage(from)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden.split(" "))
                .check(CLASSES);
    }

    @Test
    void theEngineStartsNoThread() {
        noClasses()
                .that()
                .resideInAPackage("pluckbox.dsp..")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(Thread.class)
                .check(CLASSES);
    }

    @Test
    void theDaemonCannotReachTheDesignMathematics() {
        noClasses()
                .that()
                .haveSimpleName("RunCommand")
                .should()
                .transitivelyDependOnClassesThat()
                .resideInAnyPackage("..design..", "..workshop..", "org.jtransforms..")
                .check(CLASSES);
    }

    private static DescribedPredicate<JavaMethodCall> callTo(Class<?> owner, String names) {
        return DescribedPredicate.describe(
                names,
                call -> call.getTargetOwner().isEquivalentTo(owner)
                        && call.getName().matches(names));
    }

    @Test
    void coefficientsAreTheSameOnEveryCpuAndCostNoAllocation() {
        noClasses()
                .that()
                .resideInAPackage("pluckbox..")
                .should()
                .callMethodWhere(callTo(Math.class, "a?(sin|cos|tan)[h2]?|exp.*|log.*|pow|hypot|cbrt|random"))
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage("..control..", "..signal..", "..fixed..", "..play..")
                .should()
                .callMethodWhere(callTo(StrictMath.class, "sin|cos|tan|pow"))
                .check(CLASSES);
    }
}
