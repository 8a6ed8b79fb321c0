package pluckbox.config;

/** What the user gave cannot be used. The message is one line that names the place, the cause and the mend. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
