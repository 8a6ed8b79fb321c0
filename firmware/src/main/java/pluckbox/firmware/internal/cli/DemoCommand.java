package pluckbox.firmware.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import pluckbox.config.internal.settings.ChannelSet;
import pluckbox.config.internal.settings.Configuration;
import pluckbox.firmware.internal.audio.AudioLoop;
import pluckbox.firmware.internal.audio.Destination;
import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.firmware.internal.play.DemoPiece;
import pluckbox.firmware.internal.play.FilePlayer;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.firmware.internal.warmup.WarmUp;
import pluckbox.hal.internal.audio.SoundCards;
import pluckbox.hal.internal.midi.MidiFile;

/** {@code pluckbox demo}. */
@Command(name = "demo", description = "Play a short piece; with no sound device, write it to demo.wav.")
final class DemoCommand implements Callable<Integer> {
    /** Nobody is playing along, so the buffer can be long enough for a busy desktop. */
    private static final int BUFFER_FRAMES = 8_192;

    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT.wav",
            description = "Write a file in place of playing.")
    private @Nullable Path output;

    @Option(names = "--audio", paramLabel = "DEVICE", description = "A sound card's id (default: the system's).")
    private @Nullable String audio;

    @Mixin
    private SoundOptions soundOptions;

    @Override
    public Integer call() throws IOException {
        BooleanSupplier stopRequested = StopSignal.trap();
        PrintWriter out = spec.commandLine().getOut();
        Sound sound = soundOptions.over(Configuration.defaults(), List.of(), ChannelSet.ALL);
        MidiDispatcher dispatcher = sound.newDispatcher();
        MidiFile piece = MidiFile.parse(DemoPiece.midiFile());
        FilePlayer player = new FilePlayer(piece, dispatcher, sound.rateHz(), OptionalDouble.empty());
        sound.memoryReport(dispatcher.engine()).ifPresent(spec.commandLine().getErr()::println);

        Optional<Destination> device = output == null ? openDevice(sound, out) : Optional.empty();
        Path file = output == null ? Path.of("demo.wav") : output;
        try (Destination destination =
                device.isPresent() ? device.get() : Destination.file(file, sound.rateHz(), player.mostFrames())) {
            AudioLoop loop = new AudioLoop(sound, dispatcher, player, false);
            if (device.isPresent()) {
                WarmUp.begin(sound).run();
                out.println(
                        "playing \"First Solder\" on " + destination.output().name());
            }
            while (loop.step(destination.output())) {
                if (stopRequested.getAsBoolean()) {
                    loop.stop();
                }
            }
            if (device.isEmpty() && stopRequested.getAsBoolean()) {
                throw new IOException("stopped before " + file + " was whole, so it was not written");
            }
            destination.finish();
        }
        if (device.isEmpty()) {
            out.println("wrote " + file);
        }
        return 0;
    }

    private Optional<Destination> openDevice(Sound sound, PrintWriter out) throws IOException {
        try {
            return Optional.of(
                    Destination.open(audio == null ? SoundCards.DEFAULT : audio, sound.rateHz(), BUFFER_FRAMES));
        } catch (IOException e) {
            if (audio != null) {
                throw e;
            }
            out.println("no sound device could be opened, so the demo goes to a file");
            return Optional.empty();
        }
    }
}
