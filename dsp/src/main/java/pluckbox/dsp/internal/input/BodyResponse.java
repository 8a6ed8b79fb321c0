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

        // The string's delay is as long as the pluck, so nothing comes back before it is stopped; nor does the comb's
        // echo.
        StringCoefficients string = new StringCoefficients();
        PluckCoefficients pluck = string.pluck;
        pluck.length = PluckSource.choose(pluck, fitted, fitted, 0, note, LEVEL);
        pluck.combDelay = pluck.length;
        string.delayQ32.jump(Formats.q32(pluck.length + Ramp.TICK_FRAMES));
        string.lineLength = pluck.length + Ramp.TICK_FRAMES + StringCoefficients.GUARD_SAMPLES;
        string.outputGainQ28.jump(Formats.q28(1));

        SignalPath path = new FixedPath(rateHz, 1, string.lineLength, false, null);
        int index = path.newString(string);
        path.startString(index);
        OutputControl control = new OutputControl(rateHz, parameters, path, List.of());
        control.setBody(
                new Instrument(Patch.named("").withBody(fitted)),
                path.newBodyFilter(new BodyFilterCoefficients(body.bodyFilter(), Cascade.NONE, rateHz)));
        control.wake(127);

        int[] stereo = new int[2 * (int) (mostSeconds * rateHz)];
        int frames = 0;
        for (; !control.isAtRest() && 2 * (frames + Ramp.TICK_FRAMES) <= stereo.length; frames += Ramp.TICK_FRAMES) {
            if (string.isBeingPlucked()) {
                path.excite(index, Ramp.TICK_FRAMES);
                string.advance(Ramp.TICK_FRAMES);
                path.drive(index, 0, Ramp.TICK_FRAMES);
                path.runStrings(0, Ramp.TICK_FRAMES);
            }
            control.render(0, stereo, frames, Ramp.TICK_FRAMES);
            control.tick(string.isBeingPlucked() ? 1 : 0, false);
        }
        return IntStream.range(0, frames)
                .mapToDouble(i -> Formats.real(stereo[2 * i], Formats.OUTPUT_BITS) / LEVEL)
                .toArray();
    }
}
