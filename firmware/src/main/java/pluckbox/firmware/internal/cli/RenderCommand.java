package pluckbox.firmware.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.file.OutputFile;
import pluckbox.config.internal.settings.ChannelSet;
import pluckbox.config.internal.settings.Configuration;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.text.Numbers;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.border.EngineStatus;
import pluckbox.dsp.internal.math.Quantiser;
import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.firmware.internal.play.FilePlayer;
import pluckbox.firmware.internal.play.InputFileSource;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.firmware.internal.report.ProgressLine;
import pluckbox.firmware.internal.warmup.KernelUpgrade;
import pluckbox.firmware.internal.workshop.SoundFiles;
import pluckbox.hal.AudioOutput;
import pluckbox.hal.internal.UnusableInputException;
import pluckbox.hal.internal.audio.WavOutput;
import pluckbox.hal.internal.midi.MidiFile;
import pluckbox.hal.internal.soundfile.AudioFile;

/** {@code pluckbox render}. */
@Command(name = "render", description = "Render a MIDI file, a recording through the effects, or both, to a WAV file.")
final class RenderCommand implements Callable<Integer> {
    private static final int MAX_TAIL_SECONDS = 3_600;
    private static final int MAX_WARNINGS = 5;

    /** An empty MIDI file: a header, and one track that holds only its end event. */
    private static final byte[] NO_MIDI =
            HexFormat.of().parseHex("4d546864000000060000000100604d54726b0000000400ff2f00");

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "IN.mid",
            description = "A Standard MIDI File of format 0, 1 or 2, or RMID.")
    private @Nullable Path midi;

    @Option(
            names = "--input",
            paramLabel = "IN.wav",
            description = "A sound file as the audio input; its rate is the default for --rate.")
    private @Nullable Path input;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.wav",
            description = "The file to write.")
    private Path output;

    @Mixin
    private SoundOptions soundOptions;

    @Option(names = "--bits", paramLabel = "16|24|32", description = "Bits a sample (default: 24).")
    private String bits = "24";

    @Option(
            names = "--tail",
            paramLabel = "SECONDS",
            description = "The exact time after the file's end (default: until the sound has died, at most "
                    + FilePlayer.TAIL_CAP_SECONDS + " s).")
    private @Nullable String tail;

    @Option(names = "--engine", paramLabel = "fixed|reference", description = "Fixed point (default), or doubles.")
    private String engine = "fixed";

    @Option(names = "--programs", description = "Let the file's program changes choose presets.")
    private boolean programs;

    @Override
    public Integer call() throws IOException {
        if (!List.of("16", "24", "32").contains(bits)) {
            throw new BadInputException("--bits must be 16, 24 or 32, not '" + bits + "'");
        }
        OptionalDouble tailSeconds = tail == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(Numbers.numberOr("--tail", tail, 0, MAX_TAIL_SECONDS, 0));
        if (midi == null && input == null) {
            throw new BadInputException("there is nothing to render; give a MIDI file, or --input IN.wav");
        }
        Path recorded = input == null ? null : SoundFiles.single(input);
        AudioFile recording = recorded == null ? null : SoundFiles.open(recorded);
        Sound sound = sound(recording);
        MidiDispatcher dispatcher = sound.newDispatcher();
        FilePlayer player = new FilePlayer(
                readMidi(midi, spec.commandLine().getErr()),
                recording == null ? null : new InputFileSource(recording, sound.rateHz()),
                dispatcher,
                sound.rateHz(),
                tailSeconds);
        PrintWriter err = spec.commandLine().getErr();

        long frames;
        try (OutputFile file = new OutputFile(
                        output,
                        Stream.of(midi, recorded).filter(Objects::nonNull).toArray(Path[]::new))
                .removedOnSignal()) {
            sound.memoryReport(dispatcher.engine()).ifPresent(err::println);
            frames = write(player, sound, file.aside(), err);
            file.commit();
        } catch (IOException e) {
            throw new IOException(output + " could not be written: " + InputFile.cause(e), e);
        }
        EngineStatus status = new EngineStatus();
        dispatcher.engine().readStatus(status);
        if (status.inputClips > 0) {
            err.println("the input came near full scale, or past it; lower input.gain if it sounds harsh");
        }
        if (midi == null
                && sound.patch().get(Parameter.INPUT_MODE) + sound.patch().get(Parameter.BYPASS) == 0) {
            err.println(
                    "the input is not heard, since input.mode is off; try --preset acoustic, or --set input.mode=effect");
        }
        String skipped = dispatcher.notesFiltered() == 0
                ? ""
                : "; " + dispatcher.notesFiltered() + " on other channels were skipped (--channels all plays them)";
        spec.commandLine()
                .getOut()
                .println("wrote " + output + ": " + Progress.clockTime((double) frames / sound.rateHz()) + ", "
                        + dispatcher.notesPlayed() + (dispatcher.notesPlayed() == 1 ? " note" : " notes") + skipped);
        return 0;
    }

    private Sound sound(@Nullable AudioFile recording) {
        boolean reference =
                Names.require("engine", engine, List.of("fixed", "reference")).equals("reference");
        Configuration base = Configuration.defaults();
        Sound sound =
                soundOptions.over(base, programs ? base.programs(List.of()) : List.of(), ChannelSet.ALL_BUT_DRUMS);
        EngineSettings settings = sound.settings().withReference(reference).withInput(recording != null);
        if (settings.lanes() == null && !reference) {
            settings = settings.withLanes(KernelUpgrade.forJob(soundOptions.kernel(base)));
        }
        int ownHz = recording == null || soundOptions.hasRate() ? 0 : recording.rateHz();
        return sound.with(
                ownHz >= EngineSettings.MIN_RATE_HZ && ownHz <= EngineSettings.MAX_RATE_HZ
                        ? settings.withRate(ownHz)
                        : settings);
    }

    static MidiFile readMidi(@Nullable Path midi, PrintWriter err) {
        try {
            MidiFile file = MidiFile.parse(midi == null ? NO_MIDI : InputFile.read(midi, MidiFile.MAX_BYTES));
            file.warnings().stream()
                    .limit(MAX_WARNINGS)
                    .forEach(text -> ErrorLine.print("warning: " + midi + ": " + text, err));
            return file;
        } catch (UnusableInputException e) {
            throw new BadInputException(midi + ": " + e.getMessage(), e);
        }
    }

    private long write(FilePlayer player, Sound sound, Path path, PrintWriter err) throws IOException {
        int rateHz = sound.rateHz();
        double seconds = (double) player.leastFrames() / rateHz;
        try (AudioOutput wav = new WavOutput(path, "", rateHz, Integer.parseInt(bits), player.mostFrames());
                Progress progress = new Progress(ProgressLine.onTerminal(err), seconds)) {
            Quantiser quantiser = new Quantiser(wav.bits());
            int[] block = new int[2 * sound.blockFrames()];
            long total = 0;
            int frames;
            do {
                frames = player.render(block, sound.blockFrames());
                quantiser.apply(block, frames);
                wav.write(block, frames);
                total += frames;
                progress.show((double) total / rateHz);
            } while (frames == sound.blockFrames());
            return total;
        }
    }
}
