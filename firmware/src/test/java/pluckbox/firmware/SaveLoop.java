package pluckbox.firmware;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import pluckbox.config.internal.state.LastState;
import pluckbox.config.internal.state.StateFolder;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.Section;

/** Saves one sound after another, as the daemon does, until it is killed. */
final class SaveLoop {
    private SaveLoop() {}

    /** Every figure of a sound comes from its number, and its tone needs a file of its own. */
    static Patch sound(int number) {
        return Patch.named("lead")
                .with(Parameter.DECAY, 1 + number / 1e5)
                .with(Parameter.TEMPO, 30 + number / 1e3)
                .withTone(new Cascade(48_000, List.of(new Section(1 + number / 1e5, 0, 0, 0, 0))));
    }

    public static void main(String[] args) throws IOException {
        StateFolder state = new StateFolder(Path.of(args[0]), System.err::println);
        for (int number = Integer.parseInt(args[1]); ; number++) {
            state.writePreset(sound(number));
            state.writeLast(LastState.fresh(sound(number)));
            System.out.println(number);
        }
    }
}
