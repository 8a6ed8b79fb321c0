package pluckbox.firmware.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.Configuration;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.text.Numbers;
import pluckbox.firmware.internal.control.ControlServer;
import pluckbox.firmware.internal.control.ControlVerbs;
import pluckbox.firmware.internal.control.SocketPlace;
import pluckbox.firmware.internal.daemon.Daemon;
import pluckbox.firmware.internal.play.Performance;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.hal.AudioOutput;
import pluckbox.hal.MidiInput;
import pluckbox.hal.internal.midi.PathMidiInput;

/** {@code pluckbox run}. */
@Command(name = "run", description = "Play live, until SIGTERM or Ctrl-C.")
final class RunCommand implements Callable<Integer> {
    @Option(names = "--config", paramLabel = "FILE", description = "A configuration like config/pluckbox.toml.")
    private @Nullable Path config;

    @Mixin
    private SoundOptions soundOptions;

    @Option(
            names = "--audio",
            paramLabel = "DEVICE",
            description = "A sound card's id, default, null, or file:OUT.wav.")
    private @Nullable String audio;

    @Option(names = "--buffer", paramLabel = "FRAMES", description = "Frames queued in the card (default: 512).")
    private @Nullable String buffer;

    @Option(
            names = "--midi",
            paramLabel = "PATH",
            description = "A raw MIDI node, serial port or named pipe (default: the MIDI devices plugged in).")
    private List<Path> midi = new ArrayList<>();

    @Option(names = "--socket", paramLabel = "PATH", description = "The socket for 'pluckbox ctl'.")
    private @Nullable Path socket;

    @Override
    @SuppressWarnings("try") // The control server only has to be open.
    public Integer call() throws IOException, InterruptedException {
        BooleanSupplier stopRequested = StopSignal.trap();
        Configuration base = config == null ? Configuration.defaults() : Configuration.load(config);
        Sound sound = soundOptions.over(base, base.programs(), base.channels());
        int asked = Numbers.wholeOr(
                "--buffer",
                buffer,
                Configuration.MIN_BUFFER_FRAMES,
                Configuration.MAX_BUFFER_FRAMES,
                base.bufferFrames());
        int bufferFrames = Math.max(asked, 2 * sound.blockFrames());
        Performance performance = sound.newPerformance();
        Path socketPath = socket != null
                ? socket
                : base.socket().isPresent() ? base.socket().get() : SocketPlace.byDefault();
        ControlServer.check(socketPath);
        Map<Path, MidiInput> inputs = openPorts(midi.isEmpty() ? base.midiPorts() : midi);

        String device = audio == null ? base.audioDevice() : audio;
        try (Destination destination = Destination.open(device, sound.rateHz(), bufferFrames)) {
            sound.memoryReport(performance.engine()).ifPresent(report -> Logger.info("{}", report));
            AudioOutput output = destination.output();
            Daemon daemon = new Daemon(sound, performance, inputs, output);
            daemon.start();
            try (ControlServer server = ControlServer.start(socketPath, new ControlVerbs(daemon))) {
                Logger.info(
                        "ready: {} on {} at {} Hz and {} bits; MIDI from {}; control at {}",
                        sound.patch().name().replaceAll("\\p{Cc}", "?"),
                        output.name(),
                        sound.rateHz(),
                        output.bits(),
                        inputs.isEmpty() ? "no port" : inputs.keySet(),
                        socketPath);
                daemon.awaitEnd(stopRequested);
            }
            destination.finish();
            Logger.info("stopped, after {} underruns", output.underruns());
        }
        return 0;
    }

    /** A port that the user named must open; one that was merely found may be busy, or have no input. */
    private static Map<Path, MidiInput> openPorts(List<Path> named) throws IOException {
        Map<Path, MidiInput> inputs = new LinkedHashMap<>();
        for (Path path : new LinkedHashSet<>(named.isEmpty() ? PathMidiInput.present() : named)) {
            try {
                inputs.put(path, PathMidiInput.open(path));
            } catch (IOException e) {
                String message = "MIDI port " + path + ": " + InputFile.cause(e);
                if (!named.isEmpty()) {
                    throw new BadInputException(message, e);
                }
                Logger.warn("{}", message);
            }
        }
        return inputs;
    }
}
