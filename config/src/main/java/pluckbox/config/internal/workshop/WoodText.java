package pluckbox.config.internal.workshop;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.internal.body.Wood;

/** The wood in a body's figures: a table of what all notes share, and three keys in any envelope for its strike. */
final class WoodText {
    private static final String LOW_DECAY = "wood.low_decay";
    private static final String HIGH_DECAY = "wood.high_decay";
    private static final String CORNER_HZ = "wood.corner_hz";
    private static final String MODES = "wood.modes";

    static final List<String> KEYS = List.of(LOW_DECAY, HIGH_DECAY, CORNER_HZ, MODES);

    /** In the order of a strike's levels. */
    static final List<String> STRIKE_KEYS = List.of("attack_db", "ring_db", "modes_db");

    private WoodText() {}

    /** Null if the file says nothing of wood. */
    static @Nullable Wood read(TomlSection toml, List<TomlSection> envelopes) {
        List<TomlSection> struck = envelopes.stream()
                .filter(envelope -> STRIKE_KEYS.stream().anyMatch(envelope::has))
                .toList();
        if (struck.isEmpty()) {
            if (KEYS.stream().anyMatch(toml::has)) {
                throw toml.error(LOW_DECAY, "nothing strikes the wood; give an envelope attack_db and ring_db");
            }
            return null;
        }
        Wood.Decay decay = new Wood.Decay(
                toml.number(LOW_DECAY, Wood.LEAST_SECONDS, Wood.MOST_SECONDS),
                toml.number(HIGH_DECAY, Wood.LEAST_SECONDS, Wood.MOST_SECONDS),
                toml.number(CORNER_HZ, Wood.Decay.LEAST_CORNER_HZ, Wood.Decay.MOST_CORNER_HZ));
        List<Wood.LowMode> modes = toml.has(MODES) ? toml.list(MODES, Wood.MAX_MODES, WoodText::mode) : List.of();
        return new Wood(
                decay,
                modes,
                struck.stream()
                        .map(envelope -> strike(envelope, modes.size()))
                        .sorted(Comparator.comparingInt(Wood.Strike::note))
                        .toList());
    }

    private static Wood.LowMode mode(Object row) {
        double[] cells = TomlSection.asNumbers("a mode of the wood, [Hz, seconds],", row, 2, 2);
        return new Wood.LowMode(
                Numbers.within("a mode's Hz", cells[0], Wood.LowMode.MIN_HZ, Wood.LowMode.MAX_HZ),
                Numbers.within("a mode's seconds", cells[1], Wood.LEAST_SECONDS, Wood.MOST_SECONDS));
    }

    private static Wood.Strike strike(TomlSection envelope, int modeCount) {
        double[] decibels = new double[Wood.MODES + modeCount];
        for (int part = 0; part < STRIKE_KEYS.size(); part++) {
            String key = STRIKE_KEYS.get(part);
            int count = part * Wood.BANDS < Wood.MODES ? Wood.BANDS : modeCount;
            if (count > 0 || envelope.has(key)) {
                double[] levels = envelope.get(
                        key,
                        value -> Arrays.stream(TomlSection.asNumbers(key, value, count, count))
                                .map(level -> Numbers.within("each of " + key, level, Wood.SILENT_DB, Wood.MOST_DB))
                                .toArray());
                System.arraycopy(levels, 0, decibels, part * Wood.BANDS, count);
            }
        }
        return Wood.Strike.of(envelope.whole("note", 0, 127), decibels);
    }

    static String text(Wood wood) {
        return "\n[wood]\nlow_decay = " + Numbers.format(wood.decay().lowSeconds())
                + "\nhigh_decay = " + Numbers.format(wood.decay().highSeconds())
                + "\ncorner_hz = " + Numbers.format(wood.decay().cornerHz())
                + wood.modes().stream()
                        .map(mode -> Numbers.list(4, mode.hz(), mode.seconds()))
                        .collect(Collectors.joining(", ", "\n# Hz and T60.\nmodes = [", "]\n"));
    }

    /** The lines for the envelope of a note; none if the wood has no strike there. */
    static String strikeText(Wood wood, int note) {
        StringBuilder text = new StringBuilder();
        for (Wood.Strike strike : wood.strikes()) {
            for (int part = 0; strike.note() == note && part < STRIKE_KEYS.size(); part++) {
                int from = part * Wood.BANDS;
                double[] levels = IntStream.range(from, Math.min(from + Wood.BANDS, strike.steps().length))
                        .mapToDouble(strike::decibels)
                        .toArray();
                text.append(STRIKE_KEYS.get(part) + " = " + Numbers.list(4, levels) + "\n");
            }
        }
        return text.toString();
    }
}
