package pluckbox.dsp.internal.warmup;

import java.util.Arrays;
import java.util.List;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.BankMode;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.BodyFilter;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.DelayLoop;
import pluckbox.dsp.internal.body.Diffuser;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.body.NoiseBurst;
import pluckbox.dsp.internal.body.Section;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.signal.Ramp;

/** A patch with the parts that most patches lack, so that their code is ready if such a patch is loaded later. */
public final class WarmUpPatch {
    /** One control tick, so that each block of a warm-up runs all the control-rate code. */
    public static final int BLOCK_FRAMES = Ramp.TICK_FRAMES;

    private WarmUpPatch() {}

    public static Patch withEveryPart() {
        Cascade tone = new Cascade(48_000, List.of(new Section(0.5, 0, 0, -0.5, 0)));
        BodyFilter bodyFilter = new BodyFilter(
                tone,
                List.of(new DelayLoop(200, 0.5, 900, 0.5)),
                List.of(new BankMode(300, 9, 9, 1, 0)),
                List.of(new Diffuser(0.001, 0.5)));
        NoiseBurst burst = new NoiseBurst(0, 1, 0.01, 0.01, 0.01);
        double[] strike = new double[Wood.MODES + 1];
        Arrays.fill(strike, -40);
        Wood wood = new Wood(
                Wood.GENERIC.decay(), List.of(new Wood.LowMode(100, 0.1)), List.of(Wood.Strike.of(60, strike)));
        Body body = new Body(48_000, new ExcitationTable[0], burst, bodyFilter, new Mode[0], new byte[0], 0.1, wood);
        return Patch.named("")
                .withBody(body)
                .with(Parameter.WOOD, 1)
                .with(Parameter.STIFFNESS, 1)
                .with(Parameter.POLARISATION, 1)
                .with(Parameter.PITCH_RISE, 5);
    }
}
