package pluckbox.dsp.internal.body;

import java.util.List;

/**
 * The filters that a body puts after the sum of the strings, other than its series resonators.
 *
 * @param shaping gives a noise burst its spectrum
 * @param loops and {@code bank} are alternatives to series resonators
 * @param bloom spreads the attack in time
 */
public record BodyFilter(Cascade shaping, List<DelayLoop> loops, List<BankMode> bank, List<Diffuser> bloom) {
    public static final BodyFilter NONE = new BodyFilter(Cascade.NONE, List.of(), List.of());
    public static final int MAX_LOOPS = 4;
    public static final int MAX_BANK = 2 * Body.MAX_MODES;
    public static final int MAX_BLOOM = 4;

    public BodyFilter {
        loops = List.copyOf(loops);
        bank = List.copyOf(bank);
        bloom = List.copyOf(bloom);
        if (loops.size() > MAX_LOOPS || bank.size() > MAX_BANK || bloom.size() > MAX_BLOOM) {
            throw new IllegalArgumentException("a body has at most " + MAX_LOOPS + " loops, " + MAX_BANK
                    + " bank modes and " + MAX_BLOOM + " diffusers");
        }
    }

    public BodyFilter(Cascade shaping, List<DelayLoop> loops, List<BankMode> bank) {
        this(shaping, loops, bank, List.of());
    }

    public BodyFilter withBloom(List<Diffuser> diffusers) {
        return new BodyFilter(shaping, loops, bank, diffusers);
    }
}
