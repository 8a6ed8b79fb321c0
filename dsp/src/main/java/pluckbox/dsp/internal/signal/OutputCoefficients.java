package pluckbox.dsp.internal.signal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.Body;

/** All that a signal path needs after the sum of the strings. Control writes it, and the path only reads. */
public final class OutputCoefficients {
    /** The limiter leaves alone all below its knee, and never reaches its ceiling. */
    public static final double LIMITER_KNEE = 0.75;

    public static final double LIMITER_CEILING = 63 / 64.0;
    public static final int ATTACK_BITS = 22;

    public final ResonatorCoefficients[] resonators = new ResonatorCoefficients[Body.MAX_MODES];
    public int resonatorCount;

    /** After a change of patch the output is filter(fade x) + (1 - fade) oldFilter(x), so that neither sees a step. */
    public @Nullable BodyFilterState bodyFilter;

    public @Nullable BodyFilterState oldBodyFilter;
    public final Ramp bodyFilterFadeQ30 = new Ramp();

    /**
     * The side signal is this times the resonators' Im s, with alternating signs. Being in quadrature, it moves each
     * mode's phase apart between the channels and leaves their sum exactly the body.
     */
    public final Ramp widthQ28 = new Ramp();

    /** Added after the resonators; null where a memory budget leaves it out. */
    public @Nullable WoodState wood;

    public final Ramp volumeQ28 = new Ramp();

    /** In the order of the signal; those that a memory budget leaves out are missing. */
    public OutputEffect[] effects = {};

    /** The DC blocker is y = x - s, then s = pole s + feed x. */
    public int dcPoleQ30;

    public int dcFeedQ30;
    /** The share of its value that the limiter's peak loses each frame, and of the way that its smoothed form covers. */
    public int limiterReleaseQ30;

    public int limiterAttackQ22;

    public OutputCoefficients() {
        Arrays.setAll(resonators, i -> new ResonatorCoefficients());
    }
}
