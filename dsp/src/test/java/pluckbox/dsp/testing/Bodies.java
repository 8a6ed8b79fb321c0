package pluckbox.dsp.testing;

import java.util.List;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.design.DenseModes;
import pluckbox.dsp.internal.design.ModalBody;
import pluckbox.dsp.internal.design.Peak;

/** A small made-up body for tests. */
public final class Bodies {
    public static final ModalBody DESIGN = new ModalBody(
            List.of(new Peak(100, 30, 1), new Peak(210, 15, -2), new Peak(550, 60, 1.5), new Peak(900, 8, -1)),
            new DenseModes(400, 8_000, 100, 15, -8, -1).peaks(),
            List.of(new ModalBody.Voicing(48, 0, 0), new ModalBody.Voicing(84, -3, 6)),
            3,
            25,
            40,
            1_024);

    public static final Body SMALL = DESIGN.build();

    private Bodies() {}

    public static Patch patch() {
        return Patch.named("small").withBody(SMALL).with(Parameter.WIDTH, 0.5);
    }
}
