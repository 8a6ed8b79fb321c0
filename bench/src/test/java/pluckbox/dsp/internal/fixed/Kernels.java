package pluckbox.dsp.internal.fixed;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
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
import pluckbox.dsp.internal.warmup.LaneTrial;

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
    private final StringSum sum = new StringSum();
    private final StringLoop loop = new StringLoop(new int[1_024]);
    private final StringCoefficients string = new StringCoefficients();
    private final PluckCoefficients pluck = new PluckCoefficients();
    private final Exciter exciter = new Exciter();
    private final Resonator resonator = new Resonator();
    private final ResonatorCoefficients mode = new ResonatorCoefficients();
    private final SmoothedParameters parameters = new SmoothedParameters(48_000);
    private final OutputEffect phaser =
            EffectKind.PHASER.build(new EffectContext(48_000, parameters, new Metronome(48_000, parameters)), false);
    private final LaneTrial trial = new LaneTrial(new VectorLanes(), 1);

    public Kernels() {
        string.lineLength = 1_024;
        string.delayQ32.jump(Formats.q32(200));
        string.lossGainQ30.jump(Formats.q30(0.999));
        string.lossPoleQ20.jump(Formats.q20(0.2));
        string.outputGainQ28.jump(Formats.q28(1));
        loop.clear(string);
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

    @Benchmark
    public void ringingString() {
        loop.run(null, string, sum, 0, FRAMES);
    }

    @Benchmark
    public void fedString() {
        loop.run(noise, string, sum, 0, FRAMES);
    }

    @Benchmark
    public void bentString() {
        string.delayQ32.jump(Formats.q32(199.7));
        loop.run(null, string, sum, 0, FRAMES);
    }

    @Benchmark
    @OperationsPerInvocation(Lanes.COUNT * FRAMES)
    public void scalarDispersion() {
        trial.runScalar();
    }

    @Benchmark
    @OperationsPerInvocation(Lanes.COUNT * FRAMES)
    public void vectorDispersion() {
        trial.runLanes();
    }

    @Benchmark
    public void exciter() {
        exciter.addTo(mid, combed, pluck, 0, FRAMES);
    }

    @Benchmark
    public void resonator() {
        resonator.run(noise, mid, side, 1, mode, FRAMES);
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
