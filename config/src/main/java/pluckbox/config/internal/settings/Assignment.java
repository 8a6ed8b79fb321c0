package pluckbox.config.internal.settings;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.sound.ParameterText;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.text.Numbers;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.parameter.Range;

/**
 * What a {@link ControlTarget} is assigned. The audio thread holds it as one int, its {@link #code}.
 *
 * @param number of the controller or the NRPN, or the ordinal of the parameter that aftertouch moves
 */
public record Assignment(Kind kind, int number) {
    public static final int FIRST_CHANNEL_MODE = 120;

    /** A 14-bit controller's low byte comes on the controller that is this much higher. */
    public static final int LOW_BYTE_OFFSET = 32;

    /** The target is free: no controller moves it. */
    public static final Assignment NONE = new Assignment(Kind.NONE, 0);

    /** Leaves it to the configuration and the controller map. */
    public static final Assignment DEFAULT = new Assignment(Kind.DEFAULT, 0);

    private static final Kind[] KINDS = Kind.values();
    private static final int NUMBER_BITS = 14;
    private static final int NULL_NRPN = (1 << NUMBER_BITS) - 1;
    private static final Pattern FORM = Pattern.compile("(?:([a-z][a-z-]*)[ :]*)?(\\d{1,9})(?: *\\+ *(\\d{1,9}))?");
    private static final Map<String, Kind> PREFIXES = new TreeMap<>(Map.of(
            "cc",
            Kind.CC,
            "nrpn",
            Kind.NRPN,
            "relative",
            Kind.RELATIVE,
            "relative-twos",
            Kind.RELATIVE_TWOS,
            "relative-sign",
            Kind.RELATIVE_SIGN));

    /** The ways in which controllers send a value. */
    public enum Kind {
        CC,
        /** A 14-bit pair of controllers. */
        PAIR,
        /** An encoder that sends 65 for a step up and 63 for one down. */
        RELATIVE,
        /** Two's complement: 1 up and 127 down. */
        RELATIVE_TWOS,
        /** Sign and magnitude: 1 up and 65 down. */
        RELATIVE_SIGN,
        NRPN,
        PARAMETER,
        NONE,
        DEFAULT;

        /** Whether its number is that of a control change. */
        public boolean isController() {
            return compareTo(NRPN) < 0;
        }

        public int code(int number) {
            return ordinal() << NUMBER_BITS | number;
        }
    }

    public int code() {
        return kind.code(number);
    }

    public static Kind kindOf(int code) {
        return KINDS[code >> NUMBER_BITS];
    }

    public static int numberOf(int code) {
        return code & ((1 << NUMBER_BITS) - 1);
    }

    public static Assignment of(int code) {
        return new Assignment(kindOf(code), numberOf(code));
    }

    /** Whether an assignment listens to a control change of this number. */
    public static boolean uses(int code, int controller) {
        int number = numberOf(code);
        return kindOf(code).isController()
                && (controller == number || (kindOf(code) == Kind.PAIR && controller == number + LOW_BYTE_OFFSET));
    }

    /** Whether two assignments need the same controller or NRPN. */
    public static boolean clash(int code, int other) {
        if (kindOf(code) == Kind.NRPN) {
            return code == other;
        }
        return kindOf(code).isController()
                && kindOf(other).isController()
                && (uses(code, numberOf(other)) || uses(other, numberOf(code)));
    }

    /**
     * Reads what {@link #text} writes.
     *
     * @throws BadInputException if it is malformed, or the target cannot take it
     */
    public static Assignment parse(ControlTarget target, String text) {
        String word = Names.normal(text);
        if (word.equals("none") || word.equals("default")) {
            return word.equals("none") ? NONE : DEFAULT;
        }
        if (target.isAftertouch()) {
            Parameter parameter = ParameterText.parameter(word);
            if (!parameter.isInPresets()) {
                throw new BadInputException(word + " belongs to the box; aftertouch moves a parameter of the sound");
            }
            return new Assignment(Kind.PARAMETER, parameter.ordinal());
        }
        Assignment assignment = parseController(word);
        if (assignment.kind != Kind.CC && target.parameter() == null) {
            throw new BadInputException(target + " takes a plain controller, such as 70, not '" + text + "'");
        }
        if (assignment.kind.isController() && !target.accepts(assignment.number)) {
            throw new BadInputException(
                    "controller " + assignment.number + " is bank select, data entry or a pedal; choose another");
        }
        return assignment;
    }

    private static Assignment parseController(String word) {
        Matcher form = FORM.matcher(word);
        if (!form.matches()) {
            throw new BadInputException("'" + word + "' is not a controller; write 70, 16+48, nrpn:300, relative:16,"
                    + " relative-twos:16, relative-sign:16, none or default");
        }
        String prefix =
                Names.require("kind of controller", Objects.requireNonNullElse(form.group(1), "cc"), PREFIXES.keySet());
        Kind kind = Objects.requireNonNull(PREFIXES.get(prefix));
        int number = kind == Kind.NRPN
                ? Numbers.wholeOr("an NRPN", form.group(2), 0, NULL_NRPN - 1, 0)
                : Numbers.wholeOr("a controller", form.group(2), 1, FIRST_CHANNEL_MODE - 1, 0);
        if (form.group(3) == null) {
            return new Assignment(kind, number);
        }
        if (kind != Kind.CC
                || number >= LOW_BYTE_OFFSET
                || Integer.parseInt(form.group(3)) != number + LOW_BYTE_OFFSET) {
            throw new BadInputException("'" + word
                    + "' is not a 14-bit pair, which is a controller below 32 and the one 32 higher, such as 16+48");
        }
        return new Assignment(Kind.PAIR, number);
    }

    public String text() {
        return switch (kind) {
            case CC -> String.valueOf(number);
            case PAIR -> number + "+" + (number + LOW_BYTE_OFFSET);
            case PARAMETER -> ControlTarget.at(number).key();
            case NONE, DEFAULT -> Range.nameOf(kind);
            default -> Range.nameOf(kind) + ":" + number;
        };
    }

    /** Each target's code by its index, with {@link #DEFAULT} for those that are left out. */
    public static int[] codesOf(Map<ControlTarget, Assignment> assignments) {
        return ControlTarget.all().stream()
                .mapToInt(target -> assignments.getOrDefault(target, DEFAULT).code())
                .toArray();
    }
}
