package pluckbox.dsp;

/** Range checks for the set-up calls of the API. */
final class Arguments {
    private Arguments() {}

    static void requireWithin(String name, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new IllegalArgumentException(name + " must be from " + min + " to " + max + ", not " + value);
        }
    }
}
