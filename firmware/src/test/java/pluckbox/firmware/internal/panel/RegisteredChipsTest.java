package pluckbox.firmware.internal.panel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.install.BootFiles;
import pluckbox.firmware.testing.Run;
import pluckbox.hal.internal.chip.AdcSpec;
import pluckbox.hal.internal.chip.DisplaySpec;
import pluckbox.hal.internal.registry.AdcType;
import pluckbox.hal.internal.registry.Chips;
import pluckbox.hal.internal.registry.DisplayType;

/** Takes every registered chip from a board file through the panel, the wiring table, the boot files and the doctor. */
class RegisteredChipsTest {
    @TempDir
    Path folder;

    static List<AdcSpec> adcs() {
        return Chips.ADCS.stream().map(AdcType::spec).toList();
    }

    static List<DisplaySpec> displays() {
        return Chips.DISPLAYS.stream().map(DisplayType::spec).toList();
    }

    private String board(String tables) throws IOException {
        return Files.writeString(folder.resolve("box.toml"), "version = 1\nsimulated = true\n" + tables)
                .toString();
    }

    private String doctor(String file) {
        return Run.of("doctor", "--board", file, "--audio", "null", "--socket", folder.resolve("none"))
                .out();
    }

    @ParameterizedTest
    @MethodSource("adcs")
    void anAdcWorksEverywhere(AdcSpec spec) throws IOException {
        String file = board("""
            [[adc]]
            name = 'pots'
            chip = '%s'
            [[pot]]
            name = 'knob'
            channel = %d
            parameter = 'decay'
            takeover = 'jump'
            """.formatted(spec.partNumber(), spec.channels() - 1));
        SteppedBox box = new SteppedBox(file, folder);
        box.parts.setPosition(box.board.pots().get(0), 0.25);
        box.run(0.1);
        assertEquals(0.25, Parameter.DECAY.range().positionOf(box.get(Parameter.DECAY)), 0.02);
        boolean spi = spec.bus() == AdcSpec.Bus.SPI;
        String wiring = Run.ok("wiring", file).out();
        assertTrue(wiring.contains(spec.partNumber() + (spi ? " on CE" : " at 0x")), wiring);
        assertTrue(wiring.contains(spi ? "SPI MISO" : "I2C SDA") && wiring.contains(spec.wiringNote()), wiring);
        assertEquals(
                spi ? "dtparam=spi=on" : "dtparam=i2c_arm=on",
                BootFiles.linesFor(box.board).get(0));
        String findings = doctor(file);
        assertTrue(findings.contains("ok    ADC pots: it reads"), findings);
    }

    @ParameterizedTest
    @MethodSource("displays")
    void aDisplayWorksEverywhere(DisplaySpec spec) throws IOException {
        String chip = spec.equals(displays().get(0)) ? "" : "chip = '" + spec.partNumber() + "'\n";
        String file = board("[display]\nflip = false\n" + chip);
        SteppedBox box = new SteppedBox(file, folder);
        assertTrue(box.parts.picture().stream().anyMatch(row -> row.equals("1".repeat(128))), "the bar is not drawn");
        assertTrue(Run.ok("wiring", file).out().contains("The " + spec.partNumber() + " is on I2C"));
        assertEquals("dtparam=i2c_arm=on", BootFiles.linesFor(box.board).get(0));
        String findings = doctor(file);
        assertTrue(findings.contains("ok    display: it answers"), findings);
    }
}
