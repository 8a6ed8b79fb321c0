package pluckbox.dsp.internal.voice;

import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.Ramp;

/** A voice's gain, pressure, timbre and decay: those of its channel, smoothed. */
public final class VoiceExpression {
    private static final double SECONDS = 0.008;

    /** Full pressure adds this share to the gain. */
    private static final double SWELL = 0.5;

    private final double share;
    private double channelGain;

    double pressure;

    /** From -0.5 to 0.5. */
    double timbre;

    double decayFactor = 1;
    double releaseFactor = 1;

    /** The channel's {@link Channel#toneCount} when all four had last reached it. */
    private int settledCount;

    public VoiceExpression(int rateHz) {
        share = Ramp.shareOfTick(SECONDS, rateHz);
    }

    void jump(Channel channel) {
        channelGain = channel.gain;
        pressure = channel.pressure;
        timbre = channel.timbre;
        decayFactor = channel.decayFactor;
        releaseFactor = channel.releaseFactor;
        settledCount = channel.toneCount;
    }

    /** Makes it look at a channel that it has not followed so far. */
    void changeTo(Channel channel) {
        settledCount = channel.toneCount - 1;
    }

    /** Takes a tick's step, and tells whether the losses must be worked out again. */
    boolean follow(Channel channel) {
        channelGain = RealTimeMath.approach(channelGain, channel.gain, share);
        return settledCount != channel.toneCount && followTone(channel);
    }

    private boolean followTone(Channel channel) {
        if (pressure == channel.pressure
                && timbre == channel.timbre
                && decayFactor == channel.decayFactor
                && releaseFactor == channel.releaseFactor) {
            settledCount = channel.toneCount;
            return false;
        }
        decayFactor = RealTimeMath.approach(decayFactor, channel.decayFactor, share);
        releaseFactor = RealTimeMath.approach(releaseFactor, channel.releaseFactor, share);
        pressure = RealTimeMath.approach(pressure, channel.pressure, share);
        timbre = RealTimeMath.approach(timbre, channel.timbre, share);
        return true;
    }

    double gain() {
        return channelGain * (1 + SWELL * pressure);
    }
}
