package pluckbox.dsp.internal.design.take;

/** One channel of a recording, read a part at a time so that a long one need not fit in memory. */
public interface Track {
    int rateHz();

    int frames();

    /** A sample from 0 up to {@link #frames}, with full scale at 1. */
    double sample(int frame);

    static Track of(float[] samples, int rateHz) {
        return new Track() {
            @Override
            public int rateHz() {
                return rateHz;
            }

            @Override
            public int frames() {
                return samples.length;
            }

            @Override
            public double sample(int frame) {
                return samples[frame];
            }
        };
    }

    default double seconds() {
        return (double) frames() / rateHz();
    }

    /** The samples between two frames, with zeros outside the recording. */
    default double[] read(int from, int to) {
        double[] part = new double[to - from];
        for (int n = Math.max(0, from); n < Math.min(to, frames()); n++) {
            part[n - from] = sample(n);
        }
        return part;
    }
}
