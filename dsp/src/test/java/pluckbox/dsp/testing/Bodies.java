package pluckbox.dsp.testing;

import java.util.List;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.body.BodyFactoring;
import pluckbox.dsp.internal.design.body.BodyOptions;
import pluckbox.dsp.internal.design.body.BodyTarget;
import pluckbox.dsp.internal.design.body.DenseModes;
import pluckbox.dsp.internal.design.body.ModalFigures;

/** A small made-up body for tests. */
public final class Bodies {
    public static final BodyTarget TARGET = new ModalFigures(
                    List.of(new Peak(100, 30, 1), new Peak(210, 15, -2), new Peak(550, 60, 1.5), new Peak(900, 8, -1)),
                    new DenseModes(400, 8_000, 100, 15, -8, -1).peaks(),
                    List.of(new ModalFigures.Voicing(48, 0, 0), new ModalFigures.Voicing(84, -3, 6)))
            .target();

    public static final BodyFactoring DESIGN = BodyFactoring.of(TARGET, BodyOptions.DEFAULTS.withSize(1_024, 3, 25));

    public static final Body SMALL = DESIGN.body();

    private Bodies() {}

    public static Patch patch() {
        return Patch.named("small").withBody(SMALL).with(Parameter.WIDTH, 0.5);
    }
}
