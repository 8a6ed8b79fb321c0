package pluckbox.config.internal.sound;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.ServiceLoader;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;

/** Finds the {@link ToneFitter}. This class is loaded only when a tone is an impulse response. */
final class ImpulseResponseTones {
    private static final Optional<ToneFitter> FITTER =
            ServiceLoader.load(ToneFitter.class).findFirst();

    private ImpulseResponseTones() {}

    static byte[] fit(Path response, int rateHz) {
        ToneFitter fitter = FITTER.orElseThrow(() -> new BadInputException(
                response + ": this is not a tone file; make one of it with 'pluckbox filter fit'"));
        try {
            return fitter.fit(response, rateHz);
        } catch (IOException e) {
            throw new BadInputException(response + ": " + InputFile.cause(e), e);
        }
    }
}
