package pluckbox.config.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pluckbox.config.BadInputException;
import pluckbox.dsp.internal.parameter.Range;

/** Matches names in any letter case, and finds the nearest for one that is misspelt. */
public final class Names {
    private static final int LONGEST_COMPARED = 64;

    private Names() {}

    public static String normal(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    /**
     * Returns the name in its normal form.
     *
     * @throws BadInputException if it is not a known name; the message suggests the nearest one
     */
    public static String require(String kind, String name, Collection<String> known) {
        if (!known.contains(normal(name))) {
            throw new BadInputException(unknown(kind, name, known));
        }
        return normal(name);
    }

    /** The constant of an enum that has this name; see {@link #require}. */
    public static <E extends Enum<E>> E choice(String kind, String name, Class<E> type) {
        List<String> names =
                Stream.of(type.getEnumConstants()).map(Range::nameOf).toList();
        return type.getEnumConstants()[names.indexOf(require(kind, name, names))];
    }

    public static String unknown(String kind, String name, Collection<String> known) {
        String typed = normal(name);
        String start = typed.substring(0, Math.min(typed.length(), LONGEST_COMPARED));
        String nearest = known.stream()
                .min(Comparator.comparingInt(other -> distanceToNameOrPart(start, other)))
                .orElseThrow();
        return "unknown " + kind + " '" + name + "'; did you mean '" + nearest + "'?";
    }

    /** The edit distance to a dotted name. Half of it, such as {@code hardness} or {@code pick}, counts as one edit. */
    private static int distanceToNameOrPart(String typed, String name) {
        int least = distance(typed, name);
        for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
            least = Math.min(least, 1 + distance(typed, name.substring(0, dot)));
            least = Math.min(least, 1 + distance(typed, name.substring(dot + 1)));
        }
        return least;
    }

    /** Levenshtein's distance. */
    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
