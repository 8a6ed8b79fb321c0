package pluckbox.firmware.internal.diagnostics;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.board.Board;
import pluckbox.config.internal.settings.Configuration;
import pluckbox.config.internal.text.Numbers;
import pluckbox.firmware.internal.audio.Destination;
import pluckbox.firmware.internal.audio.Playback;
import pluckbox.firmware.internal.panel.RegisteredChips;
import pluckbox.hal.internal.audio.AudioInput;
import pluckbox.hal.internal.audio.SoundCards;
import pluckbox.hal.internal.header.Header;
import pluckbox.hal.internal.midi.PathMidiInput;

/**
 * The doctor's checks of the sound card, the panel's chips and the MIDI ports. A running daemon has the card and the
 * chips open, so its reported faults are used instead of probing them.
 */
public final class DeviceCheck {
    private final Board board;
    private final Header header;

    /** Opens a device, and returns a description of what it found. */
    private interface Probe {
        String run() throws IOException;
    }

    public DeviceCheck(Board board, Header header) {
        this.board = board;
        this.header = header;
    }

    /** {@code status} is null if no daemon is running. */
    public List<Finding> findings(Configuration configuration, Playback.Settings audio, @Nullable DaemonStatus status) {
        List<Finding> findings = new ArrayList<>();
        String cardRemedy = "check the overlays, and the wires of 'pluckbox wiring'; 'aplay -l' lists the cards";
        findings.add(probe("DAC", "the sound card", cardRemedy, status, () -> {
            try (Destination card = Destination.open(audio.device(), audio.rateHz(), audio.bufferFrames())) {
                return card.output().name() + " takes " + card.output().bits() + " bits";
            }
        }));
        if (board.dac().hasInput() && !board.simulated()) {
            findings.add(probe("input", "the input", cardRemedy, status, () -> {
                try (AudioInput input =
                        SoundCards.ofSystem().openInput(audio.device(), audio.rateHz(), audio.bufferFrames())) {
                    return input.name() + " opens; if it or the output is silent, turn them on in alsamixer";
                }
            }));
        }
        addPanel(findings, status);
        findings.add(midi(configuration));
        if (status != null) {
            findings.add(
                    !status.faults().isEmpty()
                            ? Finding.fail(
                                    "daemon",
                                    "faults: " + String.join(" | ", status.faults()),
                                    "'journalctl -u pluckbox' tells more")
                            : Finding.ok("daemon", "it runs, with no fault"));
        }
        return findings;
    }

    private void addPanel(List<Finding> findings, @Nullable DaemonStatus status) {
        String chipRemedy = "check its power, and its wires against 'pluckbox wiring'";
        if (!board.switches().isEmpty()) {
            findings.add(probe(
                    "GPIO",
                    "GPIO",
                    "check the groups, and that no other program holds the pins",
                    status,
                    () -> "switch " + board.switches().get(0).name() + " reads "
                            + (header.input(board.switches().get(0).gpio()).isHigh() ? "high" : "low")));
        }
        if (board.converters().isEmpty()) {
            findings.add(Finding.ok("ADC", "the board has none"));
        }
        for (Board.Converter converter : board.converters()) {
            String name = "ADC " + converter.name();
            findings.add(probe(name, name, chipRemedy, status, () -> {
                double[] levels = new double[board.potsOn(converter).size()];
                RegisteredChips.adcDriver(board, converter, header).scan(levels);
                if (levels.length > 1 && Arrays.stream(levels).sum() == 0) {
                    throw new IOException(
                            "every channel reads zero; turn a pot up, and if it stays so the chip is not there");
                }
                return "it reads " + Numbers.list(2, levels);
            }));
        }
        board.display()
                .ifPresent(display -> findings.add(probe("display", "the display", chipRemedy, status, () -> {
                    RegisteredChips.displayDriver(display, header).sleep();
                    return "it answers";
                })));
    }

    private static Finding probe(String topic, String part, String remedy, @Nullable DaemonStatus status, Probe probe) {
        if (status != null) {
            return status.faultOf(part)
                    .map(cause -> Finding.fail(topic, cause, remedy))
                    .orElseGet(() -> Finding.ok(topic, "the running daemon finds no fault in it"));
        }
        try {
            return Finding.ok(topic, probe.run());
        } catch (IOException e) {
            return Finding.fail(topic, String.valueOf(e.getMessage()), remedy);
        }
    }

    private Finding midi(Configuration configuration) {
        List<Path> ports = new ArrayList<>(configuration.midiPorts());
        configuration.midiWatch().map(PathMidiInput::present).ifPresent(ports::addAll);
        ports.addAll(board.midiPorts());
        List<Path> bad = ports.stream().filter(port -> !Files.isReadable(port)).toList();
        if (!bad.isEmpty()) {
            return Finding.fail(
                    "MIDI",
                    bad + " cannot be read",
                    "plug it in, and check the groups; DIN needs 'sudo pluckbox boot' and a restart");
        }
        return ports.isEmpty()
                ? Finding.warn(
                        "MIDI", "no port was found", "plug in a USB keyboard, if you want one; it is found at any time")
                : Finding.ok("MIDI", ports.toString());
    }
}
