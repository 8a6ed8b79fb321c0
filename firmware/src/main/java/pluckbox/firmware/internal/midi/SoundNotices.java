package pluckbox.firmware.internal.midi;

import pluckbox.dsp.Engine;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.parameter.StrumKeys;
import pluckbox.firmware.internal.monitor.Notice;

/** Finds the settings that leave the box silent or out of tune. It runs after every block, and does not allocate. */
final class SoundNotices {
    /** From here up, the palm leaves only a thud of each note. */
    private static final double FULL_PALM = 0.9;

    private SoundNotices() {}

    /** Returns bits of {@link Notice}. */
    static long of(Engine engine, boolean inputPresent) {
        double master = engine.get(Parameter.MASTER);
        double volume = engine.get(Parameter.VOLUME);
        Notice lower = master <= volume ? Notice.MASTER_LOW : Notice.VOLUME_LOW;
        return (inputPresent ? Notice.BYPASS : Notice.NO_INPUT).when(engine.get(Parameter.BYPASS) >= 0.5)
                | lower.when(master + volume <= Notice.QUIET_DECIBELS)
                | Notice.KEYS_HOLD.when(engine.get(Parameter.STRUM_KEYS) == StrumKeys.HOLD.ordinal())
                | Notice.PALM.when(engine.get(Parameter.PALM) >= FULL_PALM)
                | Notice.TUNING.when(engine.get(Parameter.TUNING) != Parameter.TUNING.defaultValue())
                | Notice.TRANSPOSE.when(engine.get(Parameter.TRANSPOSE) != 0)
                | Notice.HARMONIC.when(engine.get(Parameter.HARMONIC) > 1)
                | Notice.SCALE.when(!engine.controls().isEqualTempered());
    }
}
