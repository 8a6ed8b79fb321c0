package pluckbox.dsp.internal.parameter;

/** How notes find strings: the choices of the parameter {@code mode}, in order. */
public enum PlayMode {
    POLY,
    GUITAR,
    MONO,
    CHANNEL,
    MPE;

    private static final PlayMode[] ALL = values();

    public static PlayMode of(double value) {
        return ALL[(int) Math.round(value)];
    }
}
