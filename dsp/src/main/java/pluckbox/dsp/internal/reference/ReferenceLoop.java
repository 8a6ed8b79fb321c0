package pluckbox.dsp.internal.reference;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.real;

import java.util.Arrays;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.BodyFilterCoefficients;

/** The state of one {@link DelayLoop}. */
public final class ReferenceLoop {
    private final BodyFilterCoefficients.Loop loop;
    private final double[] line;
    private int now;
    private double returned;

    public ReferenceLoop(BodyFilterCoefficients.Loop loop) {
        this.loop = loop;
        line = new double[loop.frames() + 1];
    }

    /** Starts a frame, and returns what the loop adds to its input. */
    public double advance() {
        double fraction = real(loop.fractionQ30(), COEFFICIENT_BITS);
        double delayed = fraction * line[now] + (1 - fraction) * line[(now + 1) % line.length];
        returned = real(loop.gainQ30(), COEFFICIENT_BITS) * delayed + real(loop.poleQ30(), COEFFICIENT_BITS) * returned;
        return real(loop.depthQ30(), COEFFICIENT_BITS) * returned;
    }

    /** Ends the frame. */
    public void feed(double input, double limit) {
        line[now] = RealTimeMath.clamp(input + returned, -limit, limit);
        now = (now + 1) % line.length;
    }

    void clear() {
        Arrays.fill(line, 0);
        returned = 0;
    }
}
