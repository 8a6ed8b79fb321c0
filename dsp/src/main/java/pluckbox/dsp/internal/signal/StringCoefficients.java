package pluckbox.dsp.internal.signal;

/** All that a signal path needs to run one voice. Control writes it, and the path only reads. */
public final class StringCoefficients {
    /**
     * A string may be plucked again while the last pluck still feeds it. A third pluck replaces the older of the two.
     */
    public static final int PLUCKS = 2;

    public static final int DISPERSION_STAGES = 4;

    public final PluckCoefficients[] plucks = {new PluckCoefficients(), new PluckCoefficients()};

    /** A whole number of samples until the string is bent. */
    public final Ramp delayQ32 = new Ramp();

    /** The loss filter is gain (1 - pole) / (1 - pole / z); its gain stays below 1. */
    public final Ramp lossGainQ30 = new Ramp();

    public final Ramp lossPoleQ20 = new Ramp();
    public final Ramp outputGainQ28 = new Ramp();

    /** The tuning allpass is (a + 1/z) / (1 + a/z), and moves only with the slight rise of a pluck. */
    public final Ramp allpassQ20 = new Ramp();

    /** The coefficient of each dispersion allpass, in the same form; with 0 they are left out. */
    public int dispersionQ15;

    /** The voice's part of the shared delay memory. */
    public int lineStart;

    public int lineLength;

    /**
     * A soft note runs this many bits above its true level, so that it keeps its precision. A harder restrike may lower
     * the count; nothing raises it.
     */
    public int boostBits;

    private boolean plucked;

    /** Stops every ramp where it is, so that the voice can be rendered past the next tick. */
    public void freeze(int phase) {
        delayQ32.jump(delayQ32.at(phase));
        lossGainQ30.jump(lossGainQ30.at(phase));
        lossPoleQ20.jump(lossPoleQ20.at(phase));
        allpassQ20.jump(allpassQ20.at(phase));
        outputGainQ28.jump(outputGainQ28.at(phase));
    }

    /** Called after a path has rendered some frames. */
    public void advance(int frames) {
        if (plucked) {
            for (PluckCoefficients pluck : plucks) {
                pluck.position = Math.min(pluck.length, pluck.position + frames);
            }
            notePlucks();
        }
    }

    /** Called when a pluck has been begun or ended. */
    public void notePlucks() {
        plucked = plucks[0].remaining() > 0 || plucks[1].remaining() > 0;
    }

    public boolean hasWholeDelay() {
        return (delayQ32.step() | (int) delayQ32.at(0)) == 0;
    }

    public boolean hasStillGains() {
        return (lossGainQ30.step() | lossPoleQ20.step() | outputGainQ28.step()) == 0;
    }

    public boolean isBeingPlucked() {
        return plucked;
    }
}
