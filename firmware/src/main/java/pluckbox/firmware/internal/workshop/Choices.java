package pluckbox.firmware.internal.workshop;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.text.Names;

/** An enum's constants as words on the command line. */
final class Choices {
    private Choices() {}

    static String word(Enum<?> constant) {
        return Names.normal(constant.name()).replace('_', '-');
    }

    static <E extends Enum<E>> E parse(String kind, @Nullable String text, E fallback) {
        if (text == null) {
            return fallback;
        }
        E[] all = fallback.getDeclaringClass().getEnumConstants();
        List<String> words = Arrays.stream(all).map(Choices::word).toList();
        return all[words.indexOf(Names.require(kind, text, words))];
    }
}
