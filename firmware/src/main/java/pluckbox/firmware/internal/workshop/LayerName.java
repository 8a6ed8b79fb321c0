package pluckbox.firmware.internal.workshop;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads from the names of files which takes were played equally hard. Their sound then says which layer is softer. */
final class LayerName {
    /** Such as v2, vl2, vel64, mf or soft, as a word of its own. A lone f or p is too likely to be something else. */
    private static final Pattern WORD =
            Pattern.compile("(?<![a-z])(v(?:l|el)?\\d{1,3}|pp+|m[pf]|ff+|soft|medium|hard|loud)(?![a-z0-9])");

    private LayerName() {}

    /** A layer for each take, from its file's name. All are empty unless every name gives one, and they are not all alike. */
    static List<String> of(List<String> fileNames) {
        List<String> layers = fileNames.stream().map(LayerName::in).toList();
        boolean telling = !layers.contains("") && layers.stream().distinct().count() > 1;
        return telling ? layers : Collections.nCopies(layers.size(), "");
    }

    private static String in(String fileName) {
        Matcher word = WORD.matcher(fileName.toLowerCase(Locale.ROOT));
        return word.find() ? word.group() : "";
    }
}
