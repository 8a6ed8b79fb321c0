package pluckbox.dsp.internal.body;

import java.util.List;

/** The parts of a body that stand in for tables or series resonators; most bodies have none. */
public record BodyFilter(Cascade shaping, List<DelayLoop> loops, List<BankMode> bank) {
    public static final BodyFilter NONE = new BodyFilter(Cascade.NONE, List.of(), List.of());
    public static final int MAX_LOOPS = 4;
    public static final int MAX_BANK = 2 * Body.MAX_MODES;

    public BodyFilter {
        loops = List.copyOf(loops);
        bank = List.copyOf(bank);
        if (loops.size() > MAX_LOOPS || bank.size() > MAX_BANK) {
            throw new IllegalArgumentException(
                    "a body has at most " + MAX_LOOPS + " loops and " + MAX_BANK + " bank modes");
        }
    }
}
