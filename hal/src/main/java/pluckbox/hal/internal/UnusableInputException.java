package pluckbox.hal.internal;

import java.io.IOException;

/** A file or device that the user named cannot be used. The message gives the cause and the remedy. */
public class UnusableInputException extends IOException {
    private static final long serialVersionUID = 1;

    public UnusableInputException(String message) {
        super(message);
    }
}
