package pluckbox.firmware.internal.bench;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import pluckbox.dsp.Engine;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.firmware.internal.json.Json;
import pluckbox.firmware.internal.play.Sound;

/** Times the whole engine by its thread's CPU clock, with every voice sounding and all plucked again each half second. */
public final class Bench {
    private static final int RUNS = 7;
    private static final int PLUCKS_PER_RUN = 2;
    private static final int CHORD = 16;
    private static final int NOTES = 48;
    private static final int CHANNELS = 16;
    private static final int VELOCITY = 100;

    /** Long enough for the JVM's best compiler to finish, on a slow machine too. */
    private static final long LEAST_WARM_NANOS = 1_500_000_000;

    private static final long QUIET_COMPILER_NANOS = 500_000_000;

    /** The share of one core that is counted on; the rest is for bends, the phaser and the system. */
    private static final double SAFE_LOAD = 0.5;

    /** What a stock kernel may keep a real-time thread waiting. */
    private static final double WAKE_UP_NANOS = 1e6;

    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final Sound sound;
    private final Engine engine;
    private final int voices;
    private final int blocksPerPluck;
    private final int[] block;

    public Bench(Sound asked) {
        sound = asked.with(asked.patch()
                .with(Parameter.MODE, 0)
                .with(Parameter.STRUM_KEYS, 0)
                .with(Parameter.BYPASS, 0));
        engine = sound.newDispatcher().engine();
        voices = engine.voiceLimit();
        blocksPerPluck = Math.max(1, sound.rateHz() / 2 / sound.blockFrames());
        block = new int[2 * sound.blockFrames()];
    }

    public Map<String, Object> figures() {
        warmUp();
        double blockNanos = least(this::run) / (PLUCKS_PER_RUN * blocksPerPluck);
        double perSample = blockNanos / sound.blockFrames() / voices;
        int sounding = engine.soundingVoices();
        double bending = least(this::runBending) / (PLUCKS_PER_RUN * blocksPerPluck * sound.blockFrames()) / voices;
        double worst = least(() -> timedBlock(voices));
        for (int i = 0; i < RUNS; i++) {
            worst = Math.max(worst, (double) slowestOfPluck());
        }
        double steady = least(() -> timedBlock(0));
        double chord = least(this::chordFromRest);
        Engine one = sound.with(sound.settings().withVoices(1)).newDispatcher().engine();
        Engine most = sound.with(sound.settings().withVoices(EngineSettings.MAX_VOICES))
                .newDispatcher()
                .engine();
        double idle = (least(() -> oneNote(most)) - least(() -> oneNote(one)))
                / (EngineSettings.MAX_VOICES - 1)
                / blocksPerPluck
                / sound.blockFrames();
        double realNanos = 1e9 * sound.blockFrames() / sound.rateHz();
        int safeVoices =
                (int) RealTimeMath.clamp(SAFE_LOAD * realNanos / blockNanos * voices, 1, EngineSettings.MAX_VOICES);
        // Half the buffer is playing while the other half is filled.
        int safeFrames = (int) (2 * (sound.blockFrames() + (worst + WAKE_UP_NANOS) / 1e9 * sound.rateHz()));
        return Json.object(
                "preset",
                sound.patch().name(),
                "voices",
                voices,
                "voices_sounding",
                sounding,
                "kernel",
                sound.kernelName(),
                "ns_per_voice_sample",
                rounded(perSample),
                "bending_ns_per_voice_sample",
                rounded(bending),
                "idle_ns_per_voice_sample",
                Math.rint(idle * 1e3) / 1e3,
                "load_percent",
                rounded(100 * blockNanos / realNanos),
                "steady_block_us",
                rounded(steady / 1e3),
                "chord_block_us",
                rounded(chord / 1e3),
                "worst_block_us",
                rounded(worst / 1e3),
                "safe_voices",
                safeVoices,
                "safe_buffer_frames",
                2 * Integer.highestOneBit(safeFrames - 1));
    }

    private void warmUp() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long start = System.nanoTime();
        long quietSince = start;
        long compiled = 0;
        while (System.nanoTime() - start < 20 * LEAST_WARM_NANOS
                && (System.nanoTime() - start < LEAST_WARM_NANOS
                        || System.nanoTime() - quietSince < QUIET_COMPILER_NANOS)) {
            run();
            runBending();
            chordFromRest();
            long total = compiler == null ? 0 : compiler.getTotalCompilationTime();
            quietSince = total - compiled > 20 ? System.nanoTime() : quietSince;
            compiled = total - compiled > 20 ? total : compiled;
        }
    }

    private static double least(LongSupplier measure) {
        return (double) LongStream.generate(measure).limit(RUNS).min().orElseThrow();
    }

    private static double rounded(double value) {
        return Math.rint(value * 100) / 100;
    }

    /** The same note comes again on another channel, so that it takes a voice of its own. */
    private void pluck(int count) {
        for (int voice = 0; voice < count; voice++) {
            engine.noteOn(voice < CHORD ? 0 : 1 + (voice - CHORD) / NOTES, 40 + voice * 7 % NOTES, VELOCITY);
        }
    }

    private void render(int blocks) {
        for (int i = 0; i < blocks; i++) {
            engine.render(block, 0, sound.blockFrames());
        }
    }

    private long run() {
        long start = threads.getCurrentThreadCpuTime();
        for (int i = 0; i < PLUCKS_PER_RUN; i++) {
            pluck(voices);
            render(blocksPerPluck);
        }
        return threads.getCurrentThreadCpuTime() - start;
    }

    /** With the modulation wheel full up, the pitch of every voice moves on every tick. */
    private long runBending() {
        setVibrato(1);
        long nanos = run();
        setVibrato(0);
        return nanos;
    }

    private void setVibrato(double amount) {
        for (int channel = 0; channel < CHANNELS; channel++) {
            engine.setVibrato(channel, amount);
        }
    }

    private long oneNote(Engine other) {
        long start = threads.getCurrentThreadCpuTime();
        other.noteOn(0, 52, VELOCITY);
        for (int i = 0; i < blocksPerPluck; i++) {
            other.render(block, 0, sound.blockFrames());
        }
        return threads.getCurrentThreadCpuTime() - start;
    }

    /** One block in which some voices are plucked, half a second after all were. */
    private long timedBlock(int plucked) {
        pluck(voices);
        render(blocksPerPluck);
        return timed(plucked);
    }

    private long timed(int plucked) {
        long start = threads.getCurrentThreadCpuTime();
        pluck(plucked);
        render(1);
        return threads.getCurrentThreadCpuTime() - start;
    }

    private long slowestOfPluck() {
        return IntStream.range(0, blocksPerPluck)
                .mapToLong(i -> timed(i == 0 ? voices : 0))
                .max()
                .orElseThrow();
    }

    /** The block in which sixteen idle voices start, while the others ring. */
    private long chordFromRest() {
        pluck(voices);
        engine.silence(0);
        render(blocksPerPluck);
        return timed(Math.min(CHORD, voices));
    }
}
