package pluckbox.dsp.internal.playing;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.voice.Voice;
import pluckbox.dsp.internal.voice.Voices;

/** Six strings in standard tuning, and which note lies on which. */
final class Fretboard {
    static final int NONE = -1;

    private static final int[] OPEN = Chord.STANDARD_TUNING;
    private static final int FRETS = 19;

    private final Voices voices;

    Fretboard(Voices voices) {
        this.voices = voices;
    }

    /**
     * Frees a string for a note: the one with the lowest fret that no held note needs, or else the cheapest to steal.
     */
    int clearFor(double note) {
        int string = find(note, 0);
        if (string == NONE) {
            double least = Double.MAX_VALUE;
            for (int s = 0; s < OPEN.length; s++) {
                Voice other = on(s);
                if (other != null && reaches(s, note) && other.stealCost() < least) {
                    least = other.stealCost();
                    string = s;
                }
            }
        }
        Voice old = on(string);
        if (old != null) {
            voices.fadeOut(old);
        }
        return string;
    }

    /** A held note that is in the way moves to another string if it can, as a player would have planned the chord. */
    private int find(double note, int taken) {
        for (int s = OPEN.length - 1; s >= 0; s--) {
            Voice other = on(s);
            if ((taken & (1 << s)) == 0 && reaches(s, note) && (other == null || !other.isHeld())) {
                return s;
            }
        }
        for (int s = OPEN.length - 1; s >= 0; s--) {
            Voice other = on(s);
            int free = other != null && (taken & (1 << s)) == 0 && reaches(s, note)
                    ? find(other.note(), taken | (1 << s))
                    : NONE;
            if (other != null && free != NONE) {
                Voice damped = on(free);
                if (damped != null) {
                    voices.fadeOut(damped);
                }
                other.guitarString = free;
                return s;
            }
        }
        return NONE;
    }

    /** The outer strings also take what lies beyond the instrument. */
    private static boolean reaches(int string, double note) {
        return (string == 0 || note > OPEN[string] - 0.5)
                && (string == OPEN.length - 1 || note < OPEN[string] + FRETS + 0.5);
    }

    private @Nullable Voice on(int string) {
        for (int v = 0; v < voices.sounding(); v++) {
            if (voices.all[v].guitarString == string) {
                return voices.all[v];
            }
        }
        return null;
    }
}
