package pluckbox.dsp.internal.design.body;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pluckbox.dsp.internal.body.DelayLoop;
import pluckbox.dsp.internal.body.Mode;

/** Finds a series of nearly harmonic modes, and the delay loop that models it best. */
final class LoopDesign {
    private static final double TOLERANCE = 0.02;
    private static final int MAX_HARMONIC = 8;
    private static final int SERIES_TRIED = 4;
    private static final double[] CORNERS = {3, 8, 30};
    private static final double[] DEPTHS = {0.1, 0.3, 0.7};

    private LoopDesign() {}

    /** Returns the loop of least cost, or an empty list if no two modes are nearly harmonic. */
    static List<DelayLoop> find(List<Mode> modes, ToDoubleFunction<List<DelayLoop>> cost) {
        return modes.stream()
                .flatMap(mode -> Stream.of(mode.hz(), mode.hz() / 2))
                .filter(hz -> hz >= DelayLoop.MIN_HZ
                        && hz <= DelayLoop.MAX_HZ
                        && members(modes, hz).size() >= 2)
                .sorted(Comparator.comparingDouble(hz -> -members(modes, hz).stream()
                        .mapToDouble(mode -> 1 / Math.rint(mode.hz() / hz))
                        .sum()))
                .limit(SERIES_TRIED)
                .flatMap(hz -> loopsAt(hz, members(modes, hz)))
                .map(loop -> Map.entry(List.of(loop), cost.applyAsDouble(List.of(loop))))
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(List.of());
    }

    /** The sharpest mode near each harmonic. */
    private static List<Mode> members(List<Mode> modes, double hz) {
        return IntStream.rangeClosed(1, MAX_HARMONIC)
                .mapToObj(k -> modes.stream()
                        .filter(mode -> Math.abs(mode.hz() / (k * hz) - 1) < TOLERANCE)
                        .max(Comparator.comparingDouble(Mode::q)))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Candidate loops with several lowpass corners and depths. Each decays as slowly as the sharpest mode. */
    private static Stream<DelayLoop> loopsAt(double hz, List<Mode> members) {
        double bandwidthHz =
                members.stream().mapToDouble(Mode::bandwidthHz).min().orElseThrow();
        double gain = Math.min(DelayLoop.MAX_GAIN, StrictMath.exp(-Math.PI * bandwidthHz / hz));
        return Arrays.stream(CORNERS)
                .boxed()
                .flatMap(
                        corner -> Arrays.stream(DEPTHS).mapToObj(depth -> new DelayLoop(hz, gain, corner * hz, depth)));
    }
}
