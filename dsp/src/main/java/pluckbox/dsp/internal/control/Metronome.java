package pluckbox.dsp.internal.control;

import pluckbox.dsp.Parameter;

/**
 * Musical time, in MIDI's 24 pulses to the beat. Each pulse's frame is worked out from one anchor, so no rounding adds
 * up. While a MIDI clock comes, its pulses are the time, and they set the parameter {@code tempo} for when it stops.
 */
public final class Metronome {
    public static final int PULSES_PER_BEAT = 24;

    private static final double CLOCK_LOST_SECONDS = 0.3;
    private static final double LEAST_TEMPO_CHANGE = 0.4;
    private static final int MOST_TAPS = 4;

    /** A tap whose gap differs from the mean gap by this share starts a new tempo. */
    private static final double NEW_PACE = 0.25;

    private final int rateHz;
    private final SmoothedParameters parameters;
    private long frame;
    private double tempo;
    private long anchorFrame;
    private double anchorPulses;

    private boolean clocked;
    private long nextClockPulse;
    private long countedSinceFrame;
    private int counted;

    /** The last taps, the latest first. */
    private final long[] tapFrames = new long[MOST_TAPS + 1];

    private int taps;

    public Metronome(int rateHz, SmoothedParameters parameters) {
        this.rateHz = rateHz;
        this.parameters = parameters;
        tempo = Parameter.TEMPO.defaultValue();
    }

    public long frame() {
        return frame;
    }

    /**
     * Applies a changed tempo from this frame on, and goes back to the internal tempo if the MIDI clock has stopped.
     */
    public void update() {
        boolean lost = clocked && frame >= clockLostFrame();
        if (lost || (!clocked && tempo != parameters.target(Parameter.TEMPO))) {
            anchorPulses = pulses();
            anchorFrame = frame;
            clocked = false;
        }
        tempo = parameters.target(Parameter.TEMPO);
    }

    public void advance(int frames) {
        frame += frames;
    }

    private long clockLostFrame() {
        return anchorFrame + (long) (CLOCK_LOST_SECONDS * rateHz);
    }

    public double beatsPerSecond() {
        return tempo / 60;
    }

    private double framesPerPulse() {
        return rateHz / (beatsPerSecond() * PULSES_PER_BEAT);
    }

    /** The time now. It never runs ahead of a clock's next pulse. */
    public double pulses() {
        double since = (frame - anchorFrame) / framesPerPulse();
        return anchorPulses + (clocked ? Math.min(1, since) : since);
    }

    /** Whether it is the first part of a beat, for a light. */
    public boolean isOnBeat() {
        return pulses() % PULSES_PER_BEAT < PULSES_PER_BEAT / 4.0;
    }

    public boolean isClocked() {
        return clocked;
    }

    /** The frame of a pulse. For one that a clock has yet to give, it is when the clock would count as lost. */
    public long frameOf(long pulse) {
        if (clocked) {
            return pulse <= anchorPulses ? anchorFrame : clockLostFrame();
        }
        return anchorFrame + Math.round((pulse - anchorPulses) * framesPerPulse());
    }

    /** The first pulse that has not passed. */
    public long comingPulse() {
        return clocked && frame > anchorFrame ? nextClockPulse : (long) Math.ceil(pulses());
    }

    /** Makes this frame the given pulse. */
    public void setPulse(long pulse) {
        tempo = parameters.target(Parameter.TEMPO);
        anchorFrame = frame;
        anchorPulses = (double) pulse;
    }

    /** The mean of up to four gaps sets the tempo, and the nearest beat moves to the tap. A clock overrules it. */
    public void tap() {
        if (clocked) {
            return;
        }
        long gap = frame - tapFrames[0];
        if (taps == 0 || gap > 60.0 * rateHz / Parameter.TEMPO.min() || gap < 30.0 * rateHz / Parameter.TEMPO.max()) {
            taps = 0;
        } else if (taps > 1 && Math.abs(gap / meanGap() - 1) > NEW_PACE) {
            taps = 1;
        }
        System.arraycopy(tapFrames, 0, tapFrames, 1, MOST_TAPS);
        tapFrames[0] = frame;
        taps = Math.min(taps + 1, tapFrames.length);
        long beat = Math.round(pulses() / PULSES_PER_BEAT);
        if (taps > 1) {
            parameters.set(Parameter.TEMPO, 60.0 * rateHz / meanGap());
        }
        setPulse(beat * PULSES_PER_BEAT);
    }

    private double meanGap() {
        return (double) (tapFrames[0] - tapFrames[taps - 1]) / (taps - 1);
    }

    /** MIDI Start: the next clock pulse is the first of a bar. */
    public void startClock() {
        clocked = true;
        counted = -1;
        nextClockPulse = 0;
        setPulse(-1);
    }

    /** Takes a MIDI clock pulse. The tempo is measured over two beats, which averages the jitter out. */
    public void clockPulse() {
        if (!clocked) {
            nextClockPulse = (long) Math.ceil(pulses());
            counted = -1;
            clocked = true;
        }
        setPulse(nextClockPulse++);
        if (++counted == 2 * PULSES_PER_BEAT && frame > countedSinceFrame) {
            double measured = 120.0 * rateHz / (frame - countedSinceFrame);
            if (Math.abs(measured - tempo) > LEAST_TEMPO_CHANGE) {
                parameters.set(Parameter.TEMPO, Math.rint(10 * measured) / 10);
            }
        }
        counted %= 2 * PULSES_PER_BEAT;
        countedSinceFrame = counted == 0 ? frame : countedSinceFrame;
    }
}
