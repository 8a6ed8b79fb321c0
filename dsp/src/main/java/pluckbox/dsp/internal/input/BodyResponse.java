package pluckbox.dsp.internal.input;

import java.util.List;
import java.util.stream.IntStream;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.fixed.FixedPath;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.output.OutputControl;
import pluckbox.dsp.internal.signal.BodyFilterCoefficients;
import pluckbox.dsp.internal.signal.PluckCoefficients;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.SignalPath;
import pluckbox.dsp.internal.signal.StringCoefficients;
import pluckbox.dsp.internal.voice.Instrument;
import pluckbox.dsp.internal.voice.PluckSource;
import pluckbox.dsp.internal.voice.StringTuning;

/** A body's impulse response through the fixed-point path, with the string, the pick and the tone left out. */
public final class BodyResponse {
    /** Far enough below the limiter for any body that the workshop makes. */
    static final double LEVEL = 1 / 16.0;

    private static final int MOST_SECONDS = 20;

    private BodyResponse() {}

    /** The response until the engine falls silent, for the tables that {@code note} plays, with a gain of 1. */
    public static double[] of(Body body, int rateHz, int note) {
        return of(body, rateHz, note, MOST_SECONDS);
    }

    static double[] of(Body body, int rateHz, int note, double mostSeconds) {
        Body fitted = body.atRate(rateHz);
        SmoothedParameters parameters = new SmoothedParameters(rateHz);
        parameters.setAll(Patch.named(""));

        SignalPath path = new FixedPath(rateHz, 1, StringTuning.GUARD_SAMPLES, false, null);
        OutputControl control = new OutputControl(rateHz, parameters, path, List.of());
        control.setBody(
                new Instrument(Patch.named("").withBody(fitted)),
                path.newBodyFilter(new BodyFilterCoefficients(body.bodyFilter(), Cascade.NONE, rateHz)));
        control.wake(127);

        // With its loss gain at zero the string returns nothing, and the comb's echo comes after the end.
        StringCoefficients string = new StringCoefficients();
        string.lineLength = StringTuning.GUARD_SAMPLES;
        string.delayQ32.jump(Formats.q32(1));
        string.outputGainQ28.jump(Formats.q28(1));
        PluckCoefficients pluck = string.plucks[0];
        pluck.length = PluckSource.choose(pluck, fitted, fitted, 0, note, LEVEL);
        pluck.combDelay = pluck.length;
        string.notePlucks();
        path.clearString(0, string);

        int[] stereo = new int[2 * (int) (mostSeconds * rateHz)];
        int frames = 0;
        for (; !control.isAtRest() && 2 * (frames + Ramp.TICK_FRAMES) <= stereo.length; frames += Ramp.TICK_FRAMES) {
            path.addString(0, string, 0, Ramp.TICK_FRAMES);
            string.advance(Ramp.TICK_FRAMES);
            control.render(0, stereo, frames, Ramp.TICK_FRAMES);
            control.tick(string.isBeingPlucked() ? 1 : 0, false);
        }
        return IntStream.range(0, frames)
                .mapToDouble(i -> Formats.real(stereo[2 * i], Formats.OUTPUT_BITS) / LEVEL)
                .toArray();
    }
}
