package pluckbox.firmware;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameStartingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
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
        "pluckbox.firmware.internal.midi.., org.tinylog.. java.util.concurrent..",
        "pluckbox.firmware.internal.play.., org.tinylog.. java.util.concurrent.."
    })
    void keepsToItsArrows(String from, String forbidden) {
        noClasses()
                .that(inPackages(from))
                .should()
                .dependOnClassesThat(inPackages(forbidden))
                .check(CLASSES);
    }

    /** Offered classes cannot move, so each is a slice of its own: {@code Parameter} lies below the internals, and {@code Engine} above. */
    @Test
    void packagesHaveNoCycle() {
        slices().assignedFrom(new SliceAssignment() {
                    @Override
                    public SliceIdentifier getIdentifierOf(JavaClass type) {
                        String folder = type.getPackageName();
                        if (!folder.startsWith("pluckbox.")) {
                            return SliceIdentifier.ignore();
                        }
                        return SliceIdentifier.of(
                                folder.contains(".internal")
                                        ? folder
                                        : type.getName().replaceAll("\\$.*", ""));
                    }

                    @Override
                    public String getDescription() {
                        return "internal packages and offered classes";
                    }
                })
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void theFirmwareReachesTheEngineOnlyAtItsBorder() {
        noClasses()
                .that(inPackages("pluckbox.firmware.."))
                .and(not(inPackages("..firmware.internal.workshop.. ..firmware.internal.report..")))
                .and(not(simpleName("CheckCommand")))
                .should()
                .dependOnClassesThat(
                        inPackages("pluckbox.dsp.internal..")
                                .and(
                                        not(
                                                inPackages(
                                                        "..dsp.internal.border ..dsp.internal.parameter ..dsp.internal.math ..dsp.internal.warmup"))))
                .check(CLASSES);
    }

    @Test
    void onlyTheRegistryKnowsAnEffectByName() {
        noClasses()
                .that(not(inPackages("..dsp.internal.effect")))
                .should()
                .dependOnClassesThat(inPackages("..dsp.internal.effect").and(not(simpleNameStartingWith("Effect"))))
                .check(CLASSES);
    }

    /** A pattern that matches no class would let its rule pass for ever, so it fails. */
    private static DescribedPredicate<JavaClass> inPackages(String patterns) {
        for (String pattern : patterns.split(" ")) {
            assertTrue(
                    !pattern.matches("pluckbox.*|\\.\\..*") || CLASSES.stream().anyMatch(resideInAPackage(pattern)),
                    "no class is in " + pattern);
        }
        return resideInAnyPackage(patterns.split(" "));
    }

    @Test
    void aRuleAboutAPackageThatIsGoneFails() {
        assertThrows(AssertionError.class, () -> inPackages("pluckbox.dsp.. ..dsp.internal.gone.."));
    }

    @Test
    void theEngineStartsNoThread() {
        noClasses()
                .that(inPackages("pluckbox.dsp.."))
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
                .transitivelyDependOnClassesThat(inPackages("..design.. ..workshop.. ..decode.. org.jtransforms.."))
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
                .that(inPackages("pluckbox.."))
                .should()
                .callMethodWhere(callTo(Math.class, "a?(sin|cos|tan)[h2]?|exp.*|log.*|pow|hypot|cbrt|random"))
                .check(CLASSES);
        noClasses()
                .that(inPackages(
                        "pluckbox.dsp.. ..firmware.internal.midi ..firmware.internal.play ..firmware.internal.audio"))
                .and(not(inPackages("..dsp.internal.design.. ..dsp.internal.body")))
                .and(not(simpleName("Resampler")))
                .should()
                .callMethodWhere(callTo(StrictMath.class, "sin|cos|tan|pow"))
                .check(CLASSES);
    }
}
