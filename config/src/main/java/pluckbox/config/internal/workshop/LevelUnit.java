package pluckbox.config.internal.workshop;

import java.util.Optional;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.Numbers;

/** The units in which a table may give a level. */
public enum LevelUnit {
    DB,
    /** An amplitude, or a ratio of two. */
    LINEAR,
    PERCENT,
    /** A power, or a ratio of two. */
    POWER;

    private static final String LINEAR_TITLE =
            ".*(\\blin\\b|linear|ratio|factor|\\babs\\b|volt|v(pp|rms)|[(\\[/ _][mu\u03bc]?(v|pa|x)([)\\]/]|$)).*";

    /** Titles are in lower case, here and below. */
    static boolean isImpedance(String title) {
        return title.matches(".*(ohm|\u03c9|imped).*|\\|?z\\|?");
    }

    /** The unit that a column's title states, if it states one. */
    static Optional<LevelUnit> ofTitle(String title) {
        if (title.matches(".*(db|spl|decibel).*")) {
            return Optional.of(DB);
        }
        if (title.matches(".*(%|percent).*")) {
            return Optional.of(PERCENT);
        }
        if (title.matches(".*([(\\[/ ](m?w|watts?)\\b|v\\^?2|power.*(linear|ratio)).*")) {
            return Optional.of(POWER);
        }
        return title.matches(LINEAR_TITLE) || isImpedance(title) ? Optional.of(LINEAR) : Optional.empty();
    }

    double decibels(double value) {
        if (this != DB && value < 0) {
            throw new BadInputException("a " + words() + " cannot be negative; check the column's unit");
        }
        return switch (this) {
            case DB -> Numbers.within("dB", value, -1_000, 300);
            case LINEAR -> 20 * StrictMath.log10(value);
            case PERCENT -> 20 * StrictMath.log10(value / 100);
            case POWER -> 10 * StrictMath.log10(value);
        };
    }

    String words() {
        return switch (this) {
            case DB -> "level in dB";
            case LINEAR -> "linear amplitude";
            case PERCENT -> "percentage of amplitude";
            case POWER -> "linear power";
        };
    }
}
