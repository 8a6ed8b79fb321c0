package pluckbox.dsp;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.signal.BodyFilterState;
import pluckbox.dsp.internal.signal.InputPatch;
import pluckbox.dsp.internal.voice.Instrument;

/** A patch that has been fitted to one engine's rate and memory, so that loading it allocates nothing. */
public final class PreparedPatch {
    final BodyFilterState bodyFilter;
    final Instrument instrument;
    final @Nullable InputPatch input;

    /** The memory that its tables and its body filter take. */
    final long bytes;

    private final Patch patch;

    PreparedPatch(Patch patch, BodyFilterState bodyFilter, @Nullable InputPatch input) {
        this.input = input;
        this.patch = patch;
        this.bodyFilter = bodyFilter;
        instrument = new Instrument(patch);
        bytes = patch.body().tableBytes()
                + patch.morph().map(Body::tableBytes).orElse(0L)
                + bodyFilter.coefficients().bytes()
                + (input == null ? 0 : input.tone().coefficients().bytes());
    }

    /** The patch as it will be played. */
    public Patch patch() {
        return patch;
    }
}
