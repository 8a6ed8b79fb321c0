package pluckbox.firmware.internal.ctl;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.sound.ParameterText;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.text.Numbers;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.audio.Mailbox;
import pluckbox.firmware.internal.daemon.LiveInstrument;
import pluckbox.firmware.internal.fault.Faults;
import pluckbox.firmware.internal.json.Json;
import pluckbox.firmware.internal.midi.ControllerMap;
import pluckbox.firmware.internal.panel.SimulatedPlayer;
import pluckbox.firmware.internal.state.PresetBank;

/** What {@code pluckbox ctl} can ask. A change is answered only once the audio thread has made it. */
public final class ControlRequests implements Function<List<String>, Reply> {
    /** Each verb, and the words that follow it; one in brackets may be left out. */
    private static final Map<String, List<String>> USAGE = Stream.of(
                    "status [--json]",
                    "get NAME",
                    "set NAME VALUE",
                    "note N VELOCITY",
                    "preset NAME",
                    "presets",
                    "next",
                    "previous",
                    "save [NAME]",
                    "learn NAME [CC|none]",
                    "strum",
                    "tap",
                    "mute",
                    "panic",
                    "reload",
                    "knob NAME 0..1",
                    "turn NAME STEPS",
                    "press NAME [long|double]",
                    "hold NAME",
                    "release NAME")
            .map(usage -> List.of(usage.split(" ", -1)))
            .collect(Collectors.toMap(words -> words.get(0), words -> words, (first, second) -> first, TreeMap::new));

    private final Supplier<LiveInstrument> instruments;
    private final Supplier<Reply> reload;

    public ControlRequests(Supplier<LiveInstrument> instruments, Supplier<Reply> reload) {
        this.instruments = instruments;
        this.reload = reload;
    }

    /**
     * Checks the shape of a request, and returns its verb.
     *
     * @throws BadInputException if the verb is unknown, or has too many or too few words
     */
    public static String verbOf(List<String> words) {
        String verb = Names.require("request", words.get(0), USAGE.keySet());
        List<String> usage = Objects.requireNonNull(USAGE.get(verb));
        boolean stray =
                verb.equals("status") && words.size() == 2 && !words.get(1).equals("--json");
        if (stray
                || words.size() > usage.size()
                || words.size() < usage.size() - (usage.get(usage.size() - 1).startsWith("[") ? 1 : 0)) {
            throw new BadInputException("write: pluckbox ctl " + String.join(" ", usage));
        }
        return verb;
    }

    @Override
    public Reply apply(List<String> words) {
        try {
            return answer(instruments.get(), verbOf(words), words);
        } catch (BadInputException e) {
            return new Reply(2, String.valueOf(e.getMessage()));
        } catch (IOException e) {
            instruments.get().controls().faults().warn(String.valueOf(e.getMessage()));
            return new Reply(1, String.valueOf(e.getMessage()));
        }
    }

    private Reply answer(LiveInstrument instrument, String verb, List<String> words) throws IOException {
        return switch (verb) {
            case "status" -> new Reply(0, words.size() > 1 ? Json.of(instrument.status()) : statusLines(instrument));
            case "get" -> {
                Parameter parameter = ParameterText.parameter(words.get(1));
                yield new Reply(
                        0,
                        ParameterText.text(
                                parameter, instrument.controls().mailbox().get(parameter)));
            }
            case "presets" -> {
                List<String> names = instrument.controls().bank().names();
                yield new Reply(
                        0,
                        IntStream.range(0, names.size())
                                .mapToObj(i -> i + " " + Faults.oneLine(names.get(i)))
                                .collect(Collectors.joining("\n")));
            }
            case "reload" -> reload.get();
            default -> {
                change(instrument, verb, words);
                yield instrument.awaitBlocks()
                        ? new Reply(0, "")
                        : new Reply(1, "the audio device has stalled; check the log");
            }
        };
    }

    /** Carries out a request whose shape has been checked, without waiting for the audio thread. */
    public static void change(LiveInstrument instrument, String verb, List<String> words) throws IOException {
        Mailbox mailbox = instrument.controls().mailbox();
        PresetBank bank = instrument.controls().bank();
        switch (verb) {
            case "set" -> {
                Parameter parameter = ParameterText.parameter(words.get(1));
                mailbox.set(parameter, ParameterText.value(parameter, words.get(2)));
            }
            case "note" ->
                mailbox.note(
                        Numbers.wholeOr("note", words.get(1), 0, 127, 0),
                        Numbers.wholeOr("velocity", words.get(2), 0, 127, 0));
            case "preset" -> bank.load(words.get(1));
            case "next", "previous" -> bank.step(verb.equals("next") ? 1 : -1);
            case "save" -> bank.save(words.size() > 1 ? words.get(1) : null);
            case "learn" -> learn(mailbox, words);
            case "strum" -> {
                mailbox.strum(true);
                mailbox.strum(false);
            }
            case "tap" -> mailbox.cue(Mailbox.Cue.TAP);
            case "mute" -> mailbox.cue(Mailbox.Cue.MUTE);
            case "panic" -> mailbox.cue(Mailbox.Cue.PANIC);
            case "knob" ->
                instrument
                        .player()
                        .knob(words.get(1), Numbers.numberOr("a knob's position", words.get(2), 0, 1, 0), true);
            case "turn" ->
                instrument
                        .player()
                        .turn(
                                words.get(1),
                                Numbers.wholeOr(
                                        "steps",
                                        words.get(2),
                                        -SimulatedPlayer.MOST_STEPS,
                                        SimulatedPlayer.MOST_STEPS,
                                        0));
            case "hold", "release" -> instrument.player().hold(words.get(1), verb.equals("hold"));
            case "press" -> {
                String kind =
                        words.size() > 2 ? Names.require("kind of press", words.get(2), List.of("long", "double")) : "";
                instrument.player().press(words.get(1), kind.equals("double") ? 2 : 1, kind.equals("long"));
            }
            default -> throw new BadInputException(verb + " changes nothing");
        }
    }

    private static void learn(Mailbox mailbox, List<String> words) {
        Parameter parameter = ParameterText.parameter(words.get(1));
        if (words.size() == 2) {
            mailbox.listen(parameter);
        } else if (Names.normal(words.get(2)).equals("none")) {
            mailbox.bind(parameter, Parameter.NO_CONTROLLER);
        } else {
            int controller = Numbers.wholeOr("a controller", words.get(2), 1, 119, 0);
            if (!ControllerMap.isLearnable(controller)) {
                throw new BadInputException(
                        "controller " + controller + " is bank select, data entry or a pedal; choose another");
            }
            mailbox.bind(parameter, controller);
        }
    }

    private static String statusLines(LiveInstrument instrument) {
        StringBuilder lines = new StringBuilder(1_024);
        instrument.status().forEach((key, value) -> {
            String text = value instanceof List<?> items
                    ? items.stream().map(String::valueOf).collect(Collectors.joining(" | "))
                    : value.toString();
            lines.append(lines.isEmpty() ? "" : "\n")
                    .append(key)
                    .append(text.isEmpty() ? ":" : ": ")
                    .append(value instanceof Number ? text : Faults.oneLine(text));
        });
        return lines.toString();
    }
}
