package pluckbox.dsp.internal.control;

import pluckbox.dsp.Parameter;

/** The parameters that say how fast a patch's strings die. When another patch is loaded they stay as they were. */
public final class LossSettings {
    public double decaySeconds;
    public double slope;
    public double brightness;
    public double palm;
    public double releaseSeconds;

    public void follow(SmoothedParameters parameters) {
        decaySeconds = parameters.value(Parameter.DECAY);
        slope = parameters.value(Parameter.DECAY_SLOPE);
        brightness = parameters.value(Parameter.BRIGHTNESS);
        palm = parameters.value(Parameter.PALM);
        releaseSeconds = parameters.value(Parameter.RELEASE);
    }

    static boolean follows(Parameter parameter) {
        return parameter == Parameter.DECAY
                || parameter == Parameter.DECAY_SLOPE
                || parameter == Parameter.BRIGHTNESS
                || parameter == Parameter.PALM
                || parameter == Parameter.RELEASE;
    }
}
