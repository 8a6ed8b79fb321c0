package pluckbox.firmware.internal.midi;

import pluckbox.config.BadInputException;
import pluckbox.dsp.Engine;
import pluckbox.dsp.Patch;
import pluckbox.dsp.PreparedPatch;

/** A preset as it was read, and as it was prepared for one engine. */
public record Program(Patch source, PreparedPatch prepared, Engine engine) {
    /**
     * Prepares a patch. It allocates.
     *
     * @throws BadInputException if it does not fit the engine's memory budget
     */
    public static Program prepare(Patch source, Engine engine) {
        try {
            return new Program(source, engine.prepare(source), engine);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(source.name() + ": " + e.getMessage() + "; start with a larger --memory", e);
        }
    }
}
