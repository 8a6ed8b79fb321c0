package pluckbox.dsp.internal.border;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Parameter;

/** What MIDI asks of an engine beyond its offered methods. Only the engine's thread may call, and nothing allocates. */
public interface PlayingControls {
    /** In place of a key, for pressure on a whole channel. */
    int ALL_KEYS = -1;

    /**
     * Presses the damper on a key's string by a depth from 0 to 1, whether or not the note has been released.
     *
     * @return whether the key still sounds
     */
    boolean setDamper(int channel, int key, double depth);

    /** Tells that a key is up, though a pedal may hold its note. Under MPE the note then stops following its channel. */
    void liftFinger(int channel, int key);

    /** The part of a channel's bend that comes from its MPE master, which a note follows even after its key is up. */
    void setZoneBend(int channel, double semitones);

    void setSoundOffset(int channel, SoundOffset offset, double amount);

    /** Chooses what aftertouch moves, and lets go of all pressure. */
    void setAftertouchTarget(@Nullable Parameter target);

    /** Sets the aftertouch of one key or of {@link #ALL_KEYS}, from 0 to 1. */
    void setAftertouch(int channel, int key, double amount);

    /**
     * Gives a key a pitch in place of that of the engine's tuning, or with NaN takes it away.
     *
     * @param ringing whether the key's sounding notes move too
     */
    void retune(int key, double pitch, boolean ringing);

    /** Whether the engine's own tuning, without {@link #retune}, is twelve equal semitones. */
    boolean isEqualTempered();

    /** Without an input there is nothing to bypass to, so the instrument plays on whatever {@code bypass} is. */
    void setInputPresent(boolean present);

    /** The length of all that has been rendered. */
    double seconds();
}
