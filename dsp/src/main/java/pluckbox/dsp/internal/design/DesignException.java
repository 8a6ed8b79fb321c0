package pluckbox.dsp.internal.design;

/** The input allows no design. The message gives the cause and the mend. */
public final class DesignException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DesignException(String message) {
        super(message);
    }
}
