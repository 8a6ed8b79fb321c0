package pluckbox.firmware.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.board.Board;
import pluckbox.config.internal.board.BoardFile;
import pluckbox.config.internal.factory.Factory;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.settings.Configuration;
import pluckbox.config.internal.settings.ScalaFile;
import pluckbox.config.internal.sound.BodyFile;
import pluckbox.config.internal.sound.PresetFile;
import pluckbox.config.internal.sound.ToneFile;
import pluckbox.config.internal.state.LastState;
import pluckbox.config.internal.state.StateFolder;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.config.internal.workshop.BodyFigures;
import pluckbox.config.internal.workshop.EnvelopeFile;
import pluckbox.config.internal.workshop.GainsFile;
import pluckbox.dsp.Patch;
import pluckbox.firmware.internal.fault.Faults;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.firmware.internal.workshop.FileKind;
import pluckbox.firmware.internal.workshop.SoundFiles;
import pluckbox.hal.internal.soundfile.AudioFile;

/** {@code pluckbox check}. */
@Command(
        name = "check",
        description = "Check boards, configurations, presets, bodies, tones, tunings, tables, sound and MIDI files.")
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Its kind is told from what it holds. A factory board's name will do too.")
    private List<String> files = new ArrayList<>();

    @Override
    public Integer call() {
        int code = 0;
        for (String file : files) {
            try {
                spec.commandLine().getOut().println(Faults.oneLine(file + ": " + check(file)));
            } catch (BadInputException e) {
                ErrorLine.print(
                        String.valueOf(e.getMessage()), spec.commandLine().getErr());
                code = ErrorLine.BAD_INPUT;
            }
        }
        return code;
    }

    private String check(String file) {
        Path path = InputFile.resolve(Path.of(""), file).toAbsolutePath();
        if (!Files.exists(path) && Factory.BOARDS.names().contains(Names.normal(file))) {
            return board(file);
        }
        Path typed = InputFile.resolve(Path.of(""), file);
        String reference = typed.toString().contains("/") ? typed.toString() : "./" + typed;
        switch (FileKind.of(typed)) {
            case BODY -> BodyFile.load(reference, Path.of(""));
            case SCALE -> ScalaFile.read(typed, null);
            case MAPPING -> ScalaFile.read(null, typed);
            case MIDI -> RenderCommand.readMidi(typed, spec.commandLine().getErr());
            case SOUND -> {
                return sound(SoundFiles.open(typed));
            }
            case TABLE -> {
                GainsFile table = GainsFile.read(typed, null, null);
                return "a good table, of " + table.gains().size() + " frequencies; " + table.source();
            }
            case TOML -> {
                return toml(typed, reference);
            }
        }
        return "good";
    }

    private static String sound(AudioFile file) {
        return "good sound, " + Progress.clockTime((double) file.frames() / file.rateHz()) + " at " + file.rateHz()
                + " Hz, in " + file.channels() + (file.channels() == 1 ? " channel" : " channels");
    }

    /**
     * Checks a TOML file as the kind with which it shares most keys, so that a misspelt key gets a useful suggestion.
     */
    private static String toml(Path file, String reference) {
        TomlSection toml = TomlSection.parse(
                InputFile.read(file, TomlSection.MAX_BYTES), file.toString(), "board, preset or configuration");
        List<List<String>> kinds = List.of(
                PresetFile.KEYS,
                BoardFile.KEYS,
                Configuration.KEYS,
                List.of("rate", "sections"),
                List.of("envelope"),
                List.of("modes", "resonators", "table_samples", "max_q"));
        int kind = kinds.indexOf(Collections.max(
                kinds,
                Comparator.comparingLong(keys -> keys.stream().filter(toml::has).count())));
        if (toml.has("learned")) {
            return "a good state, playing " + LastState.read(file).patch().name();
        }
        return switch (kind) {
            case 0 ->
                "a good preset, "
                        + PresetFile.load(reference, Path.of("")).patch().name();
            case 1 -> board(reference);
            case 2 -> configuration(Configuration.load(file));
            case 3 ->
                "a good tone, of "
                        + ToneFile.load(reference, Path.of("")).sections().size() + " sections";
            default ->
                "good figures for a body, with "
                        + (toml.has("envelope")
                                        ? EnvelopeFile.read(file).body()
                                        : BodyFigures.read(file).body())
                                .modes()
                                .length
                        + " resonators";
        };
    }

    private static String board(String reference) {
        Board board = BoardFile.load(reference, Path.of(""));
        return "a good board, with " + board.pots().size() + " pots, "
                + board.encoders().size() + " encoders, " + board.switches().size() + " switches and "
                + board.leds().size() + " LEDs";
    }

    static String configuration(Configuration read) {
        List<Patch> saved = new StateFolder(read.stateFolder().orElseGet(StateFolder::ofRunningDaemon), problem -> {})
                .peekPresets();
        List<Patch> programs = read.programs(saved);
        Patch first = read.preset(saved);
        new Sound(read.engine(), read.blockFrames(), first, programs, read.channels()).newDispatcher();
        return "a good configuration, for the board "
                + read.board(BoardFile::load).name() + " and the preset " + first.name();
    }
}
