package pluckbox.dsp;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.control.Instrument;
import pluckbox.dsp.internal.signal.ColourStage;
import pluckbox.dsp.internal.signal.InputPatch;

/** A patch that has been fitted to one engine's rate and memory, so that loading it allocates nothing. */
public final class PreparedPatch {
    final ColourStage colour;
    final Instrument instrument;
    final @Nullable InputPatch input;

    /** Its tables and colour. */
    final long bytes;

    private final Patch patch;

    PreparedPatch(Patch patch, ColourStage colour, @Nullable InputPatch input) {
        this.input = input;
        this.patch = patch;
        this.colour = colour;
        instrument = new Instrument(patch);
        bytes = patch.body().tableBytes()
                + patch.morph().map(Body::tableBytes).orElse(0L)
                + colour.coefficients().bytes()
                + (input == null ? 0 : input.tone().coefficients().bytes());
    }

    /** The patch as it will be played. */
    public Patch patch() {
        return patch;
    }
}
