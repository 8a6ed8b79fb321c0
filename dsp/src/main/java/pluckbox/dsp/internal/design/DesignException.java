package pluckbox.dsp.internal.design;

/** No design is possible from the input. The message gives the cause and the remedy. */
public final class DesignException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DesignException(String message) {
        super(message);
    }
}
