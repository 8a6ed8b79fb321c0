package pluckbox.config.internal.sound;

import java.io.IOException;
import java.nio.file.Path;

/** Turns an impulse response into a tone. It is found as a service, since this module cannot read sound. */
public interface ToneFitter {
    /**
     * Returns the text of a tone file.
     *
     * @throws pluckbox.config.BadInputException if the file is no impulse response
     */
    byte[] fit(Path response, int rateHz) throws IOException;
}
