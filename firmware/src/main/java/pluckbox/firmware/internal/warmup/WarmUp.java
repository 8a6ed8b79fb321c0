package pluckbox.firmware.internal.warmup;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import pluckbox.config.internal.settings.ChannelSet;
import pluckbox.config.internal.settings.MemorySize;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.warmup.WarmUpPatch;
import pluckbox.firmware.internal.audio.AudioLoop;
import pluckbox.firmware.internal.audio.AudioThread;
import pluckbox.firmware.internal.audio.Cue;
import pluckbox.firmware.internal.audio.MidiReceiver;
import pluckbox.firmware.internal.audio.PresetCommand;
import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.firmware.internal.midi.ProgramSlot;
import pluckbox.firmware.internal.midi.SaveQueue;
import pluckbox.firmware.internal.midi.SaveRequest;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.hal.AudioOutput;
import pluckbox.hal.internal.audio.ElasticRing;
import pluckbox.hal.internal.audio.NullOutput;
import pluckbox.hal.internal.audio.RecoveringOutput;
import pluckbox.hal.internal.audio.SoundCards;
import pluckbox.hal.internal.audio.WavOutput;
import pluckbox.hal.internal.midi.MidiListener;

/**
 * Plays a scratch engine through the daemon's own loop before the first real block, since code that has not been
 * compiled yet is too slow for a block, and the JVM allocates on whichever thread first links a call.
 */
public final class WarmUp {
    /** Enough for the optimising compiler (C2) to take every method that runs in each block. */
    private static final int ROUNDS = 4_000;

    private static final int BLOCK_FRAMES = WarmUpPatch.BLOCK_FRAMES;
    private static final int VOICES = 4;
    private static final int[] CONTROLLERS = {
        1, 6, 7, 11, 38, 64, 66, 74, 85, 86, 87, 89, 90, 96, 97, 99, 100, 101, 120, 121, 123
    };
    private static final int[][] SYSTEM_MESSAGES = {
        {0xF0, 0x7E, 0x7F, 0x09, 0x01, 0xF7},
        {0xF0, 0x7F, 0x7F, 0x04, 0x03, 0x00, 0x50, 0xF7},
        {0xF0, 0x7F, 0x7F, 0x04, 0x04, 0x00, 0x41, 0xF7},
        {0xFE, 0xF8, 0xF2, 0x00, 0x00, 0xFF},
        {0xFA, 0xF8, 0xF8, 0xFB, 0xFC},
        {MidiReceiver.LOST},
    };

    private static boolean loaded;

    private final Random random = new Random(1);
    private final MidiReceiver port;
    private final AudioLoop loop;
    private final List<ProgramSlot> slots;
    private final ElasticRing input = new ElasticRing(64, BLOCK_FRAMES);
    private final int[] inputBlock = random.ints(2 * BLOCK_FRAMES).toArray();

    private WarmUp(Sound real) {
        EngineSettings settings = real.settings().withVoices(VOICES).withMemory(MemorySize.UNLIMITED);
        Sound sound = new Sound(settings, BLOCK_FRAMES, real.patch(), List.of(real.patch()), ChannelSet.ALL);
        MidiDispatcher dispatcher = sound.newDispatcher();

        slots = Stream.of(sound.patch().with(Parameter.VOLUME, Parameter.VOLUME.max()), WarmUpPatch.withEveryPart())
                .map(ProgramSlot::of)
                .toList();
        slots.forEach(slot -> slot.prepare(dispatcher.engine()));
        loop = new AudioLoop(sound, dispatcher, AudioLoop.endless(dispatcher.engine(), input, BLOCK_FRAMES), true);
        port = loop.mailbox().newPort();
    }

    /** Runs the {@link Preloader}, once. It needs no engine, so a caller may do it early. */
    public static synchronized void loadClasses() throws IOException {
        if (!loaded) {
            Preloader.preload(AudioThread.class, RecoveringOutput.class, SoundCards.class, WavOutput.class);
            loaded = true;
        }
    }

    public static void run(Sound sound) throws IOException {
        loadClasses();
        WarmUp warmUp = new WarmUp(sound);
        AudioOutput output = new NullOutput();
        for (int round = 0; round < ROUNDS; round++) {
            warmUp.send(round);
            warmUp.loop.step(output);
            warmUp.discardSaves();
        }
        warmUp.loop.stop();
        warmUp.loop.step(output);
    }

    /** Each cycle has dense playing with every kind of message, then ringing notes, then silence. */
    private void send(int round) {
        int phase = round % 500;
        if (phase == 400) {
            loop.mailbox().panic();
        }
        if (phase % 20 == 0) {
            loop.mailbox().set(Parameter.BYPASS, 0);
            loop.mailbox().set(Parameter.STRUM_KEYS, 0);
        }
        if (phase < 20) {
            input.put(inputBlock, BLOCK_FRAMES);
        }
        if (phase >= 300) {
            return;
        }
        Parameter parameter = Parameter.values()[random.nextInt(Parameter.values().length)];
        switch (random.nextInt(24)) {
            case 0, 1, 2 -> message(MidiListener.NOTE_ON, key());
            case 3, 4 -> message(MidiListener.NOTE_OFF, key());
            case 5, 6, 7 -> message(MidiListener.PITCH_BEND, 0);
            case 8, 9, 10 -> message(MidiListener.CONTROL_CHANGE, CONTROLLERS[random.nextInt(CONTROLLERS.length)]);
            case 11, 12 -> message(MidiListener.CONTROL_CHANGE, Math.max(1, parameter.controller()));
            case 13 -> message(MidiListener.PROGRAM_CHANGE, 0);
            case 14 ->
                Arrays.stream(SYSTEM_MESSAGES[random.nextInt(SYSTEM_MESSAGES.length)])
                        .forEach(port.bytes::put);
            case 15 -> loop.mailbox().set(parameter, parameter.range().at(random.nextDouble()));
            case 16 -> loop.mailbox().note(key(), random.nextInt(128));
            case 17 -> loop.mailbox().send(presetCommand(slots.get(random.nextInt(slots.size()))));
            case 18 -> loop.mailbox().cue(Cue.values()[random.nextInt(Cue.values().length)]);
            case 19 -> loop.mailbox().strum(random.nextBoolean());
            default -> message(MidiListener.CHANNEL_PRESSURE, 0);
        }
    }

    private PresetCommand presetCommand(ProgramSlot slot) {
        return switch (random.nextInt(10)) {
            case 0 -> new PresetCommand.Save(new SaveRequest(slot));
            case 1 -> new PresetCommand.SaveFailed(slot, slot);
            case 2 -> new PresetCommand.Renamed(slot.key(), slot);
            case 3 ->
                new PresetCommand.Replaced(
                        slot, slot.prepare(loop.mailbox().programs().engine()).source());
            default -> new PresetCommand.Load(slot);
        };
    }

    /** Nothing stores the saves, and a preset cannot be loaded while one is queued. */
    private void discardSaves() {
        SaveQueue saves = loop.mailbox().programs().saves();
        while (!saves.isEmpty()) {
            saves.finishOldest();
        }
    }

    private int key() {
        return 8 + 14 * random.nextInt(9);
    }

    private void message(int type, int first) {
        port.bytes.put(type | random.nextInt(2));
        port.bytes.put(first);
        port.bytes.put(random.nextInt(4) == 0 ? 0 : random.nextInt(128));
    }
}
