package pluckbox.dsp.internal.fixed;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.control.Metronome;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.effect.EffectContext;
import pluckbox.dsp.internal.effect.EffectKind;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.OutputEffect;
import pluckbox.dsp.internal.signal.PluckCoefficients;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.ResonatorCoefficients;
import pluckbox.dsp.internal.signal.StringCoefficients;

/** Each kernel over one tick, in nanoseconds for one sample of one string, resonator or side. */
@State(Scope.Thread)
@BenchmarkMode(org.openjdk.jmh.annotations.Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Ramp.TICK_FRAMES)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class Kernels {
    private static final int FRAMES = Ramp.TICK_FRAMES;

    private final int[] noise = new Random(1).ints(FRAMES, -1 << 20, 1 << 20).toArray();
    private final int[] mid = new int[FRAMES];
    private final int[] side = new int[FRAMES];
    private final long[] combed = new long[FRAMES];
    private final PluckCoefficients pluck = new PluckCoefficients();
    private final Exciter exciter = new Exciter();
    private final ResonatorBank resonator = new ResonatorBank(1);
    private final ResonatorCoefficients mode = new ResonatorCoefficients();
    private final SmoothedParameters parameters = new SmoothedParameters(48_000);
    private final OutputEffect phaser =
            EffectKind.PHASER.build(new EffectContext(48_000, parameters, new Metronome(48_000, parameters)), false);

    public Kernels() {
        pluck.tableCount = 2;
        pluck.tablesQ15[0] = new short[1_024];
        pluck.tablesQ15[1] = new short[1_024];
        pluck.length = 1_024;
        pluck.position = 200;
        mode.tune(100, 4, 25, 48_000);
        parameters.setAll(Patch.named("").with(Parameter.PHASER_DEPTH, 1).with(Parameter.PHASER_STAGES, 4));
        parameters.settle();
        phaser.jump();
    }

    /** Four strings in one kernel. */
    @State(Scope.Thread)
    public static class Strings {
        @Param({"scalar", "vector"})
        public String kernel;

        @Param({"flexible", "stiff", "bent"})
        public String kind;

        private final StringSum sum = new StringSum(48_000);
        private StringBank bank;

        @Setup
        public void start() {
            bank = new StringBank(
                    kernel.equals("vector") ? new VectorLanes() : ScalarLanes.INSTANCE,
                    Lanes.COUNT,
                    Lanes.COUNT * 1_000);
            for (int lane = 0; lane < Lanes.COUNT; lane++) {
                StringCoefficients string = new StringCoefficients();
                string.lineStart = 1_000 * lane;
                string.lineLength = 1_000;
                string.stiff = kind.equals("stiff");
                string.delayQ32.jump(Formats.q32(200 + 17 * lane + (kind.equals("bent") ? 0.3 : 0)));
                string.poleFeedQ15.jump(26_000);
                string.lossQ19.jump(500);
                string.outputGainQ28.jump(Formats.q28(1));
                bank.start(bank.newLoop(string));
            }
        }
    }

    @Benchmark
    @OperationsPerInvocation(Lanes.COUNT * FRAMES)
    public void stringLoop(Strings strings) {
        strings.bank.run(strings.sum, 0, FRAMES);
    }

    @Benchmark
    public void exciter() {
        exciter.addTo(mid, combed, pluck, 0, FRAMES);
    }

    @Benchmark
    public void resonator() {
        resonator.run(0, noise, mid, side, 1, mode, FRAMES);
    }

    @Benchmark
    public long phaserOfFourStages() {
        long total = 0;
        for (int i = 0; i < FRAMES; i++) {
            total += phaser.next(noise[i], 0, i);
        }
        return total;
    }
}
