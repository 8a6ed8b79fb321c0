package pluckbox.dsp.internal.voice;

import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.PluckCoefficients;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.StringCoefficients;

/** One loop of a voice: a plane of its string, or one string of a doubled course. */
public final class LoopControl {
    /** Half a sample per sample: the read point never turns back. */
    private static final long MOST_DELAY_CHANGE_Q32 = Formats.q32(Ramp.TICK_FRAMES / 2.0);

    /** The index of this loop in the signal path. */
    public final int index;

    public final StringCoefficients string = new StringCoefficients();
    public final StringTuning tuning;

    /** How far it lies from the voice's pitch, and its part of each pluck. */
    double offsetSemitones;

    double share;

    /** Which plane's decay times it has: 0 for the fast plane, 1 for the slow one, and a geometric mean in between. */
    public double planeMix;

    private double samplesPerSemitone;

    public LoopControl(int index, int rateHz) {
        this.index = index;
        tuning = new StringTuning(rateHz);
    }

    /** Sets the coefficients with no ramp, for a string at rest. */
    public void start(double stiffness, double gain, double mostRiseSemitones) {
        samplesPerSemitone = tuning.samplesPerSemitone();
        tuning.splitDelay(stiffness, mostRiseSemitones * samplesPerSemitone);
        string.allpassQ20.jump(tuning.allpassQ20(0));
        string.dispersionQ15 = tuning.dispersionQ15();
        string.delayQ32.jump(tuning.delayQ32());
        string.lossGainQ30.jump(tuning.gainQ30());
        string.lossPoleQ20.jump(tuning.poleQ20());
        string.outputGainQ28.jump(Formats.q28(gain));
        string.boostBits = Formats.MOST_BOOST_BITS;
        for (PluckCoefficients pluck : string.plucks) {
            pluck.position = pluck.length;
        }
        string.notePlucks();
    }

    /** Ramps the coefficients to the present tuning, and tells whether one tick is enough to get there. */
    public boolean follow() {
        tuning.moveDelay();
        long from = string.delayQ32.end();
        long reached =
                Math.max(from - MOST_DELAY_CHANGE_Q32, Math.min(from + MOST_DELAY_CHANGE_Q32, tuning.delayQ32()));
        string.delayQ32.aim(reached);
        string.lossGainQ30.aim(tuning.gainQ30());
        string.lossPoleQ20.aim(tuning.poleQ20());
        return reached == tuning.delayQ32();
    }

    /** Ramps the tuning allpass to a pitch rise, which must be within the room given to {@link #start}. */
    void applyRise(double semitones) {
        string.allpassQ20.aim(tuning.allpassQ20(semitones * samplesPerSemitone));
    }

    public void hold() {
        string.delayQ32.aim(string.delayQ32.end());
        string.lossGainQ30.aim(string.lossGainQ30.end());
        string.lossPoleQ20.aim(string.lossPoleQ20.end());
    }

    /** The pluck that has the least left to play. */
    PluckCoefficients freestPluck() {
        PluckCoefficients[] plucks = string.plucks;
        return plucks[0].remaining() <= plucks[1].remaining() ? plucks[0] : plucks[1];
    }
}
