package pluckbox.firmware.internal.control;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import pluckbox.config.BadInputException;
import pluckbox.config.Presets;
import pluckbox.config.internal.ParameterText;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.text.Numbers;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.daemon.Daemon;
import pluckbox.firmware.internal.daemon.Mailbox;

/** What {@code pluckbox ctl} can ask. A change is answered only once the audio thread has made it. */
public final class ControlVerbs implements Function<List<String>, Reply> {
    /** Each verb, and the words that follow it. */
    private static final Map<String, List<String>> USAGE = new TreeMap<>(Map.of(
            "status", List.of(),
            "get", List.of("NAME"),
            "set", List.of("NAME", "VALUE"),
            "note", List.of("N", "VELOCITY"),
            "preset", List.of("NAME"),
            "panic", List.of()));

    private static final List<String> STATUS_AS_JSON = List.of("status", "--json");

    private final Daemon daemon;

    public ControlVerbs(Daemon daemon) {
        this.daemon = daemon;
    }

    /**
     * Checks the shape of a request, and returns its verb.
     *
     * @throws BadInputException if the verb is unknown, or has too many or too few words
     */
    public static String verbOf(List<String> words) {
        String verb = Names.require("request", words.get(0), USAGE.keySet());
        List<String> wanted = Objects.requireNonNull(USAGE.get(verb));
        if (words.size() != 1 + wanted.size() && !words.equals(STATUS_AS_JSON)) {
            throw new BadInputException(("write: pluckbox ctl " + verb + " " + String.join(" ", wanted)).strip());
        }
        return verb;
    }

    @Override
    public Reply apply(List<String> words) {
        try {
            return answer(verbOf(words), words);
        } catch (BadInputException e) {
            return new Reply(2, String.valueOf(e.getMessage()));
        }
    }

    private Reply answer(String verb, List<String> words) {
        Mailbox mailbox = daemon.mailbox();
        switch (verb) {
            case "status" -> {
                return new Reply(0, words.equals(STATUS_AS_JSON) ? Json.of(daemon.status()) : statusLines());
            }
            case "get" -> {
                Parameter parameter = ParameterText.parameter(words.get(1));
                return new Reply(0, ParameterText.text(parameter, mailbox.get(parameter)));
            }
            case "set" -> {
                Parameter parameter = ParameterText.parameter(words.get(1));
                mailbox.set(parameter, ParameterText.value(parameter, words.get(2)));
            }
            case "note" -> mailbox.note(sevenBits("note", words.get(1)), sevenBits("velocity", words.get(2)));
            case "preset" -> mailbox.load(daemon.prepare(Presets.load(words.get(1))));
            case "panic" -> mailbox.panic();
            default -> throw new IllegalStateException(verb);
        }
        return daemon.awaitBlocks() ? new Reply(0, "") : new Reply(1, "the audio device has stalled; check the log");
    }

    private static int sevenBits(String name, String text) {
        return Numbers.wholeWithin(name, Numbers.parse(name, text), 0, 127);
    }

    private String statusLines() {
        return daemon.status().entrySet().stream()
                .map(entry ->
                        entry.getKey() + ": " + entry.getValue().toString().replaceAll("\\p{Cntrl}", "?"))
                .collect(Collectors.joining("\n"));
    }
}
