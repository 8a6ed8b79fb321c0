package pluckbox.dsp.internal.playing;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.parameter.ChordType;
import pluckbox.dsp.internal.parameter.ChordVoicing;
import pluckbox.dsp.internal.parameter.StrumKeys;

/** The current chord: the keys that are held, or if there are none, the chord parameters as a guitar frets them. */
public final class Chord {
    public static final int STRINGS = 6;
    static final int[] STANDARD_TUNING = {40, 45, 50, 55, 59, 64};

    private static final ChordType[] TYPES = ChordType.values();
    private static final int[] FIRST_FRETS = {0, 5, 9};
    private static final int FRETS_IN_REACH = 5;
    private static final int KEYS = 128;

    private final SmoothedParameters parameters;

    /** For each key, a bit for each channel on which it is down. */
    private final char[] held = new char[KEYS];

    /** The keys pressed since all were last up. Under the latch they stay the chord until the next is begun. */
    private final boolean[] latched = new boolean[KEYS];

    private final int[] keys = new int[STRINGS];
    private boolean anyLatched;
    private int heldCount;
    private int count;

    public Chord(SmoothedParameters parameters) {
        this.parameters = parameters;
    }

    void hold(int channel, int anyKey, boolean down) {
        int key = Math.max(0, Math.min(KEYS - 1, anyKey));
        int bit = 1 << (channel & 15);
        if (down && heldCount == 0) {
            unlatch();
        }
        latched[key] |= down;
        anyLatched |= down;
        heldCount -= held[key] == 0 ? 0 : 1;
        held[key] = (char) (down ? held[key] | bit : held[key] & ~bit);
        heldCount += held[key] == 0 ? 0 : 1;
    }

    void liftAll(int channel) {
        for (int key = 0; key < KEYS; key++) {
            hold(channel, key, false);
        }
        if (heldCount == 0) {
            unlatch();
        }
    }

    private void unlatch() {
        for (int key = 0; key < KEYS; key++) {
            latched[key] = false;
        }
        anyLatched = false;
    }

    public boolean isHeld() {
        return heldCount > 0;
    }

    /** Works the chord out, and returns how many notes it has. Of more than six held keys, the lowest count. */
    public int update() {
        count = 0;
        boolean latching = anyLatched
                && parameters.whole(Parameter.STRUM_LATCH) == 1
                && parameters.whole(Parameter.STRUM_KEYS) != StrumKeys.PLAY.ordinal();
        for (int key = 0; (heldCount > 0 || latching) && key < KEYS && count < STRINGS; key++) {
            if (held[key] != 0 || (latching && latched[key])) {
                keys[count++] = key;
            }
        }
        if (count == 0) {
            int root = STANDARD_TUNING[0] + parameters.whole(Parameter.CHORD_ROOT);
            int[] tones = TYPES[parameters.whole(Parameter.CHORD_TYPE)].tones();
            int voicing = parameters.whole(Parameter.CHORD_VOICING);
            if (voicing == ChordVoicing.CLOSE.ordinal()) {
                stack(root + 12, tones);
            } else {
                fret(root, tones, FIRST_FRETS[voicing]);
            }
        }
        return count;
    }

    /** The key on a string, counted from the lowest, as of the last {@link #update}. */
    public int key(int string) {
        return keys[string];
    }

    private void stack(int root, int[] tones) {
        for (int key = root; key <= root + 12; key++) {
            for (int tone : tones) {
                if (tone == (key - root) % 12) {
                    keys[count++] = key;
                }
            }
        }
    }

    /**
     * Frets a chord. The lowest string that reaches the root plays it; each higher string takes a chord tone that is
     * still missing, or else the lowest one in reach.
     */
    private void fret(int root, int[] tones, int firstFret) {
        int present = 0;
        for (int open : STANDARD_TUNING) {
            int lowest = Math.max(open + firstFret, count == 0 ? 0 : keys[count - 1] + 1);
            int missing = -1;
            int nearest = -1;
            for (int tone : tones) {
                int key = lowest + Math.floorMod(root + tone - lowest, 12);
                if (key < open + firstFret + FRETS_IN_REACH && (count > 0 || tone == 0)) {
                    missing = missing < 0 && (present >> tone & 1) == 0 ? key : missing;
                    nearest = nearest < 0 ? key : Math.min(nearest, key);
                }
            }
            if (nearest >= 0) {
                keys[count++] = missing < 0 ? nearest : missing;
                present |= 1 << Math.floorMod(keys[count - 1] - root, 12);
            }
        }
    }
}
