package pluckbox.dsp.internal.voice;

import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.Ramp;

/** A voice's gain, pressure and timbre: those of its channel, smoothed. */
public final class VoiceExpression {
    private static final double SECONDS = 0.008;

    /** Full pressure adds this share to the gain. */
    private static final double SWELL = 0.5;

    private final double share;
    private double channelGain;

    double pressure;

    /** From -0.5 to 0.5. */
    double timbre;

    public VoiceExpression(int rateHz) {
        share = Ramp.shareOfTick(SECONDS, rateHz);
    }

    void jump(Channel channel) {
        channelGain = channel.gain;
        pressure = channel.pressure;
        timbre = channel.timbre;
    }

    /** Takes a tick's step, and tells whether the losses must be worked out again. */
    boolean follow(Channel channel, boolean gainOnly) {
        channelGain = RealTimeMath.approach(channelGain, channel.gain, share);
        if (gainOnly || (pressure == channel.pressure && timbre == channel.timbre)) {
            return false;
        }
        pressure = RealTimeMath.approach(pressure, channel.pressure, share);
        timbre = RealTimeMath.approach(timbre, channel.timbre, share);
        return true;
    }

    double gain() {
        return channelGain * (1 + SWELL * pressure);
    }
}
