package pluckbox.dsp.internal.body;

import java.util.List;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * What a body sounds between a string's partials when a pluck strikes it: a short attack, the ring of its dense modes,
 * and its few lowest modes one by one. All voices share it.
 *
 * @param modes in rising order of frequency
 * @param strikes in rising order of note; notes between two of them take levels in between
 */
public record Wood(Decay decay, List<LowMode> modes, List<Strike> strikes) {
    public static final int BANDS = 10;
    public static final int MAX_MODES = 8;
    public static final int MAX_STRIKES = 128;

    /** Where the attack's bands, the ring's bands and the low modes start among a strike's levels. */
    public static final int ATTACK = 0;

    public static final int RING = BANDS;
    public static final int MODES = 2 * BANDS;

    public static final double LEAST_SECONDS = 0.03;
    public static final double MOST_SECONDS = 2;

    /** A level this low is not played at all. */
    public static final double SILENT_DB = -110;

    public static final double MOST_DB = 10;

    /** For a body that has none of its own: about the mean of the fitted guitars. */
    public static final Wood GENERIC =
            new Wood(new Decay(0.4, 0.15, 2_000), List.of(), List.of(Strike.of(60, new double[] {
                -36, -34, -32, -30, -28, -26, -25, -24, -24, -26, -38, -36, -35, -34, -33, -32, -31, -31, -32, -34
            })));

    private static final double LOWEST_BAND_HZ = 150;
    private static final double BAND_RATIO = 1.6;

    /** The dense modes' T60 in the bass and in the treble; the decay rate is halfway between at {@code cornerHz}. */
    public record Decay(double lowSeconds, double highSeconds, double cornerHz) {
        public static final double LEAST_CORNER_HZ = 200;
        public static final double MOST_CORNER_HZ = 6_000;

        public Decay {
            if (!(isDecayTime(lowSeconds)
                    && isDecayTime(highSeconds)
                    && cornerHz >= LEAST_CORNER_HZ
                    && cornerHz <= MOST_CORNER_HZ)) {
                throw new IllegalArgumentException("wood that rings for " + lowSeconds + " s cannot be played");
            }
        }

        /** In nepers a second. */
        public double rateAt(double hz) {
            double high = hz * hz / (hz * hz + cornerHz * cornerHz);
            return RealTimeMath.LN_1000 * ((1 - high) / lowSeconds + high / highSeconds);
        }
    }

    /** One resolved mode, with its T60. */
    public record LowMode(double hz, double seconds) {
        public static final double MIN_HZ = 30;
        public static final double MAX_HZ = 4_000;

        public LowMode {
            if (!(hz >= MIN_HZ && hz <= MAX_HZ && isDecayTime(seconds))) {
                throw new IllegalArgumentException("a mode of the wood at " + hz + " Hz cannot be played");
            }
        }
    }

    /** How hard one note strikes each band and mode, against the pluck's force, in half dB above {@link #ZERO_DB}. */
    public record Strike(int note, byte[] steps) {
        private static final double ZERO_DB = -50;

        public static Strike of(int note, double[] decibels) {
            byte[] steps = new byte[decibels.length];
            for (int i = 0; i < steps.length; i++) {
                steps[i] = (byte) Math.round(2 * (RealTimeMath.clamp(decibels[i], SILENT_DB, MOST_DB) - ZERO_DB));
            }
            return new Strike(note, steps);
        }

        public double decibels(int index) {
            return ZERO_DB + steps[index] / 2.0;
        }
    }

    public Wood {
        modes = List.copyOf(modes);
        strikes = List.copyOf(strikes);
        if (modes.size() > MAX_MODES || strikes.isEmpty() || strikes.size() > MAX_STRIKES) {
            throw new IllegalArgumentException(
                    "wood has at most " + MAX_MODES + " modes, and 1 to " + MAX_STRIKES + " strikes");
        }
        for (int i = 0; i < strikes.size(); i++) {
            if (strikes.get(i).steps.length != MODES + modes.size()
                    || (i > 0 && strikes.get(i).note <= strikes.get(i - 1).note)) {
                throw new IllegalArgumentException("strikes must rise by note, with a level for each band and mode");
            }
        }
    }

    private static boolean isDecayTime(double seconds) {
        return seconds >= LEAST_SECONDS && seconds <= MOST_SECONDS;
    }

    public static double bandHz(int band) {
        double hz = LOWEST_BAND_HZ;
        for (int i = 0; i < band; i++) {
            hz *= BAND_RATIO;
        }
        return hz;
    }

    /** The amplitude with which a note strikes a band or mode; 0 for a mode that this lacks. It does not allocate. */
    public double gain(double note, int index) {
        if (index >= MODES + modes.size()) {
            return 0;
        }
        int below = 0;
        while (below + 1 < strikes.size() && strikes.get(below + 1).note <= note) {
            below++;
        }
        Strike lower = strikes.get(below);
        Strike upper = strikes.get(Math.min(below + 1, strikes.size() - 1));
        double share = upper.note > lower.note ? Math.max(0, note - lower.note) / (upper.note - lower.note) : 0;
        double decibels = lower.decibels(index) + share * (upper.decibels(index) - lower.decibels(index));
        return decibels > SILENT_DB ? RealTimeMath.gainOfDecibels(decibels) : 0;
    }
}
