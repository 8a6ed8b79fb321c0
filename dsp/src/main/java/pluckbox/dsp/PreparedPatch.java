package pluckbox.dsp;

/** A patch whose tables have been fitted to one engine's rate and memory, so that loading it allocates nothing. */
public final class PreparedPatch {
    private final Patch patch;

    PreparedPatch(Patch patch) {
        this.patch = patch;
    }

    /** The patch as it will be played. */
    public Patch patch() {
        return patch;
    }
}
