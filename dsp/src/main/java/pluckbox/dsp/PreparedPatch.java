package pluckbox.dsp;

import pluckbox.dsp.internal.signal.ColourStage;

/** A patch that has been fitted to one engine's rate and memory, so that loading it allocates nothing. */
public final class PreparedPatch {
    final ColourStage colour;

    private final Patch patch;

    PreparedPatch(Patch patch, ColourStage colour) {
        this.patch = patch;
        this.colour = colour;
    }

    /** The patch as it will be played. */
    public Patch patch() {
        return patch;
    }
}
