package pluckbox.hal.internal;

/** A sound file that one reader cannot decode, though another might. */
public final class UnsupportedCodingException extends UnusableInputException {
    private static final long serialVersionUID = 1;

    public UnsupportedCodingException(String message) {
        super(message);
    }
}
