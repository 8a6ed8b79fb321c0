package pluckbox.dsp.internal.effect;

import java.util.function.Function;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.signal.OutputEffect;
import pluckbox.dsp.internal.signal.ReferenceEffect;

/** Every output effect, in the order of the signal. A line here is all that the engine needs to play a new one. */
@SuppressWarnings("ImmutableEnumChecker") // The functions are constructors, and hold no state.
public enum EffectKind {
    PHASER(Parameter.PHASER_DEPTH, 2_432, Phaser::new, ReferencePhaser::new);

    private final Parameter amount;
    private final int bytes;
    private final Function<EffectContext, OutputEffect> fixed;
    private final Function<EffectContext, ReferenceEffect> twin;

    EffectKind(
            Parameter amount,
            int bytes,
            Function<EffectContext, OutputEffect> fixed,
            Function<EffectContext, ReferenceEffect> twin) {
        this.amount = amount;
        this.bytes = bytes;
        this.fixed = fixed;
        this.twin = twin;
    }

    /** The parameter that turns it off at 0. */
    public Parameter amount() {
        return amount;
    }

    /** Its coefficients and state, object headers included; a test holds this to the real fields. */
    public int bytes() {
        return bytes;
    }

    public OutputEffect build(EffectContext context, boolean reference) {
        return reference ? twin.apply(context) : fixed.apply(context);
    }
}
