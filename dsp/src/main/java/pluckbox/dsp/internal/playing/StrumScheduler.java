package pluckbox.dsp.internal.playing;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.parameter.PlayMode;

/** Plays the strings of the chord, at once or one after another. A string rings until it is given another note. */
final class StrumScheduler {
    static final long NEVER = Long.MAX_VALUE;

    private static final int NONE = -1;

    private final int rateHz;
    private final SmoothedParameters parameters;
    private final NoteRouter router;
    private final Chord chord;
    private final int[] keys = new int[Chord.STRINGS];
    private final int[] ringing = {NONE, NONE, NONE, NONE, NONE, NONE};
    private final int[] ringingChannels = new int[Chord.STRINGS];
    private int strings;

    /** The strum under way. */
    private long firstFrame;

    private double gapFrames;
    private boolean upwards;
    private int velocity;
    private int struck;
    private int length;

    StrumScheduler(int rateHz, SmoothedParameters parameters, NoteRouter router, Chord chord) {
        this.rateHz = rateHz;
        this.parameters = parameters;
        this.router = router;
        this.chord = chord;
    }

    /** Frets the current chord, which damps the notes that are not in it, and returns its count of strings. */
    int fret() {
        strings = chord.update();
        for (int string = 0; string < Chord.STRINGS; string++) {
            keys[string] = string < strings ? chord.key(string) : NONE;
            if (keys[string] != ringing[string]) {
                damp(string);
            }
        }
        length = Math.min(length, strings);
        return strings;
    }

    void pluck(int string, int strength) {
        int within = Math.max(0, Math.min(strings - 1, string));
        // In channel mode a channel plays one note at a time, so each string needs a channel of its own.
        ringingChannels[within] = parameters.whole(Parameter.MODE) == PlayMode.CHANNEL.ordinal() ? within : 0;
        ringing[within] = keys[within];
        router.press(ringingChannels[within], keys[within], strength);
    }

    void strum(long frame, boolean up, int mostStrings, int strength) {
        firstFrame = frame;
        gapFrames = rateHz / parameters.target(Parameter.STRUM_SPEED);
        upwards = up;
        velocity = strength;
        struck = 0;
        length = Math.min(strings, mostStrings);
    }

    long nextFrame() {
        return struck < length ? firstFrame + Math.round(struck * gapFrames) : NEVER;
    }

    void strikeNext() {
        pluck(upwards ? strings - 1 - struck : struck, velocity);
        struck++;
    }

    void dampAll() {
        length = 0;
        for (int string = 0; string < Chord.STRINGS; string++) {
            damp(string);
        }
    }

    private void damp(int string) {
        if (ringing[string] != NONE) {
            router.lift(ringingChannels[string], ringing[string]);
            ringing[string] = NONE;
        }
    }
}
