package pluckbox.dsp.internal.voice;

import pluckbox.dsp.internal.math.RealTimeMath;

/** The bend, vibrato, gain and expression that apply to all the notes of one MIDI channel. */
public final class Channel {
    /** The usual range of a bend wheel. */
    static final double DEFAULT_LOWEST_BEND = -2;

    private static final double FARTHEST_BEND = 128;

    public double bendSemitones;
    double lowestBendSemitones = DEFAULT_LOWEST_BEND;
    double vibrato;
    double gain = 1;
    double pressure;

    /** From -0.5 to 0.5. */
    double timbre;

    boolean perNote;

    /** Goes up with each change, so that a voice can tell cheaply whether it has anything to follow. */
    int changeCount;

    public void setBend(double semitones) {
        changeCount++;
        bendSemitones = RealTimeMath.clamp(semitones, -FARTHEST_BEND, FARTHEST_BEND);
    }

    public void setLowestBend(double semitones) {
        lowestBendSemitones = RealTimeMath.clamp(semitones, -FARTHEST_BEND, FARTHEST_BEND);
    }

    public void setVibrato(double amount) {
        changeCount++;
        vibrato = RealTimeMath.clamp(amount, 0, 48);
    }

    public void setExpression(boolean isPerNote, double newPressure, double newTimbre) {
        changeCount++;
        perNote = isPerNote;
        pressure = RealTimeMath.clamp(newPressure, 0, 1);
        timbre = RealTimeMath.clamp(newTimbre, 0, 1) - 0.5;
    }

    public double gain() {
        return gain;
    }

    public void setGain(double newGain) {
        changeCount++;
        gain = RealTimeMath.clamp(newGain, 0, 2);
    }
}
