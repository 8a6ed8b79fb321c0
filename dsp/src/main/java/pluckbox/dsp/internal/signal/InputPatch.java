package pluckbox.dsp.internal.signal;

/**
 * What the input needs of a patch.
 *
 * @param tapsQ28 the body's table as a filter, last tap first; their magnitudes add up to at most 64
 * @param morphTapsQ28 the same of the second body, or none
 * @param tone the tone alone, for {@link InputMode#EFFECT}
 */
public record InputPatch(int[] tapsQ28, int[] morphTapsQ28, BodyFilterState tone) {
    /** The usual table at 96 kHz, with room for resampling. */
    public static final int MOST_TAPS = 2_112;
}
