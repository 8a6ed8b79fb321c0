package pluckbox.config.internal.settings;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import pluckbox.config.internal.text.TomlSection;

/**
 * How the configuration wants MIDI to be understood.
 *
 * @param assigned the controllers that are moved, added or freed
 */
public record MidiSettings(Controllers controllers, Map<ControlTarget, Assignment> assigned, boolean programChanges) {
    /** What holds where a configuration says nothing. */
    public static final MidiSettings DEFAULT = new MidiSettings(Controllers.FULL, Map.of(), true);

    static final String CONTROLLERS = "midi.controllers";
    private static final String PROGRAM_CHANGES = "midi.program_changes";

    /** The controller maps. */
    public enum Controllers {
        /** Only what MIDI and General MIDI 2 define. */
        STANDARD,
        /** That, and the parameters' own controllers and the buttons. */
        FULL
    }

    static Stream<String> keys() {
        return Stream.concat(
                Stream.of(CONTROLLERS, PROGRAM_CHANGES),
                ControlTarget.all().stream().map(MidiSettings::keyOf));
    }

    private static String keyOf(ControlTarget target) {
        return (target.isAftertouch() ? "midi." : "midi.assign.") + target.key();
    }

    static MidiSettings read(TomlSection toml) {
        Map<ControlTarget, Assignment> assigned = new LinkedHashMap<>();
        for (ControlTarget target : ControlTarget.all()) {
            String key = keyOf(target);
            if (toml.has(key)) {
                Assignment assignment = toml.text(key, text -> Assignment.parse(target, text));
                assigned.forEach((other, taken) -> {
                    if (Assignment.clash(assignment.code(), taken.code())) {
                        throw toml.error(key, other + " has controller " + taken.text() + " already; choose another");
                    }
                });
                assigned.put(target, assignment);
            }
        }
        return new MidiSettings(
                toml.choice(CONTROLLERS, DEFAULT.controllers),
                Map.copyOf(assigned),
                !toml.has(PROGRAM_CHANGES) || toml.flag(PROGRAM_CHANGES));
    }

    public MidiSettings with(Controllers other) {
        return new MidiSettings(other, assigned, programChanges);
    }
}
