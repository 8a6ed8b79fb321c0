package pluckbox.dsp.internal.reference;

import java.util.ArrayList;
import java.util.List;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.OpenStringPath;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.StringCoefficients;

/** The open strings, a sample at a time. */
final class ReferenceOpenStrings implements OpenStringPath {
    private final double[] memory;
    private final double[] sum;
    private final List<ReferenceString> strings = new ArrayList<>();
    private final List<Ramp> sharesQ30 = new ArrayList<>();

    ReferenceOpenStrings(int delaySamples, double[] sum) {
        memory = new double[delaySamples];
        this.sum = sum;
    }

    @Override
    public int newString(StringCoefficients string, Ramp shareQ30) {
        strings.add(new ReferenceString(memory, string));
        sharesQ30.add(shareQ30);
        return strings.size() - 1;
    }

    @Override
    public void startString(int string) {
        strings.get(string).start();
    }

    @Override
    public void stopString(int string) {
        strings.get(string).sounding = false;
    }

    @Override
    public void run(int phase, int frames) {
        for (int i = 0; i < frames; i++) {
            double heard = RealTimeMath.clamp(sum[i], -Formats.SAMPLE_LIMIT, Formats.SAMPLE_LIMIT);
            for (int s = 0; s < strings.size(); s++) {
                ReferenceString string = strings.get(s);
                if (string.sounding) {
                    string.drive[i] = heard * sharesQ30.get(s).realAt(phase + i);
                    sum[i] += string.next(i, phase + i);
                }
            }
        }
    }
}
