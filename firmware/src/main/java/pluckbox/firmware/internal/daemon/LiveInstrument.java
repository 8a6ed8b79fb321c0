package pluckbox.firmware.internal.daemon;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.board.Board;
import pluckbox.config.internal.state.LastState;
import pluckbox.firmware.internal.audio.AudioLoop;
import pluckbox.firmware.internal.audio.Capture;
import pluckbox.firmware.internal.audio.Mailbox;
import pluckbox.firmware.internal.audio.Meters;
import pluckbox.firmware.internal.audio.Playback;
import pluckbox.firmware.internal.fault.Faults;
import pluckbox.firmware.internal.fault.Poller;
import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.firmware.internal.panel.Panel;
import pluckbox.firmware.internal.panel.SimulatedBoard;
import pluckbox.firmware.internal.panel.SimulatedPlayer;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.firmware.internal.ports.MidiPorts;
import pluckbox.firmware.internal.state.Autosaver;
import pluckbox.firmware.internal.state.LiveControls;
import pluckbox.firmware.internal.state.PresetBank;
import pluckbox.hal.internal.audio.ElasticRing;
import pluckbox.hal.internal.header.Pi4jHeader;
import pluckbox.hal.internal.system.RealTime;

/** A running instrument: the engine's loop, and the threads that serve its ports, input, panel and disk. */
public final class LiveInstrument {
    private static final long AUTOSAVE_NANOS = 50_000_000;
    private static final String OVERLOAD = "overload";

    private final Setup setup;
    private final Playback playback;
    private final AudioLoop loop;
    private final ElasticRing ring;
    private final LiveControls controls;
    private final Capture capture;
    private final MidiPorts ports;
    private final Autosaver autosaver;
    private final Poller autosaving;
    private final Panel panel;
    private final @Nullable SimulatedBoard simulated;
    private final Optional<SimulatedPlayer> player;
    private final int mostVoices;
    private final long underrunsAtStart;
    private final long bytesAtStart;

    /** Starts to play. The dispatcher is built by the caller, since that may fail. */
    public LiveInstrument(Setup setup, MidiDispatcher dispatcher, Playback playback, Faults faults) throws IOException {
        this.setup = setup;
        this.playback = playback;
        Sound sound = setup.firstSound();
        mostVoices = dispatcher.engine().voiceLimit();
        sound.memoryReport(dispatcher.engine()).ifPresent(report -> Logger.info("{}", report));
        setup.start().learned().forEach(dispatcher.controllers()::bind);
        ring = new ElasticRing(setup.audio().bufferFrames(), sound.blockFrames());
        loop = new AudioLoop(
                sound, dispatcher, AudioLoop.endless(dispatcher.engine(), ring, sound.blockFrames()), true);
        Mailbox mailbox = loop.mailbox();
        playback.thread().play(loop);
        boolean expectsInput = setup.expectsInput();
        capture = new Capture(
                setup::openInput,
                setup.configuration().inputChannel(),
                () -> expectsInput || LiveControls.wantsInput(mailbox),
                ring,
                faults);
        controls = new LiveControls(
                mailbox,
                loop.meters(),
                new PresetBank(dispatcher, mailbox, setup.state(), setup.start().order()),
                faults,
                capture::isLive);
        ports = new MidiPorts(setup.midiPorts(), setup.configuration().midiWatch(), loop, faults);
        autosaver = new Autosaver(controls, setup.state(), setup.configuredHz());
        Board board = setup.board();
        simulated = board.simulated() ? new SimulatedBoard(board, System::nanoTime, mailbox::get) : null;
        panel = new Panel(board, simulated == null ? Pi4jHeader.INSTANCE : simulated.header(), controls);
        player = simulated == null ? Optional.empty() : Optional.of(new SimulatedPlayer(board, simulated, panel));
        panel.start();
        autosaving = new Poller("autosave", AUTOSAVE_NANOS, faults, this::keep);
        underrunsAtStart = playback.output().underruns();
        bytesAtStart = playback.thread().allocatedBytes();
    }

    private void keep() {
        autosaver.serveRequests();
        // The factory sound that stands in for a broken configuration must not replace the player's own.
        if (setup.broken().isEmpty()) {
            autosaver.tend(System.nanoTime());
        }
        int limit = controls.meters().voiceLimit();
        if (limit < mostVoices) {
            controls.faults()
                    .raise(
                            OVERLOAD,
                            "blocks ran late, so the quietest voices are shed; 'pluckbox bench' gives a safe --voices");
        } else {
            controls.faults().clear(OVERLOAD);
        }
    }

    /** Stops the controls, fades the sound and keeps it; returns it as it stood. */
    public LastState stop() throws IOException {
        panel.close();
        ports.close();
        try {
            playback.thread().fadeOut();
        } finally {
            capture.close();
            autosaving.close();
            autosaver.serveRequests();
            if (setup.broken().isEmpty()) {
                autosaver.write();
            }
        }
        return autosaver.snapshot();
    }

    public Setup setup() {
        return setup;
    }

    public LiveControls controls() {
        return controls;
    }

    public Panel panel() {
        return panel;
    }

    public Optional<SimulatedBoard> simulated() {
        return Optional.ofNullable(simulated);
    }

    public SimulatedPlayer player() {
        return player.orElseThrow(() ->
                new BadInputException("only a simulated board can be worked from outside; start with --board sim"));
    }

    /** See {@link AudioThread#awaitBlocks}. */
    public boolean awaitBlocks() {
        return playback.thread().awaitBlocks();
    }

    /** The figures for {@code ctl status}, in order: each a number, a string or a list. */
    public Map<String, Object> status() {
        Meters meters = controls.meters();
        Map<String, Object> status = new LinkedHashMap<>();
        status.put("preset", controls.mailbox().program().name());
        status.put("voices", meters.voices());
        status.put("max_voices", mostVoices);
        status.put("voice_limit", meters.voiceLimit());
        status.put("audio", playback.output().name());
        status.put("rate", setup.sound().rateHz());
        status.put("bits", playback.output().bits());
        status.put("block", setup.sound().blockFrames());
        status.put("kernel", setup.sound().kernelName());
        status.put("blocks", meters.blocks());
        status.put("underruns", playback.output().underruns() - underrunsAtStart);
        status.put("worst_block_us", (meters.worstBlockNanos() + 999) / 1_000);
        status.put("engine_bytes", meters.engineBytes());
        status.put("audio_thread_allocated_bytes", playback.thread().allocatedBytes() - bytesAtStart);
        status.put("real_time", playback.thread().isRealTime());
        status.put("memory_locked", RealTime.isMemoryLocked());
        status.put("input", capture.name());
        status.put("input_held_frames", ring.heldFrames());
        status.put("input_dropouts", ring.dropouts());
        status.put("input_clips", meters.clips());
        status.put("notes", meters.notes());
        status.put("last_note_monotonic_ns", meters.noteNanos());
        status.put("last_note_block_us", (meters.noteBlockNanos() + 999) / 1_000);
        status.put("midi", ports.open());
        status.put("board", setup.board().name());
        status.put("page", panel.page() + 1);
        List<Integer> gaps = panel.gaps();
        status.put(
                "pots_waiting",
                IntStream.range(0, gaps.size())
                        .filter(i -> gaps.get(i) != 0)
                        .mapToObj(i -> setup.board().pots().get(i).name())
                        .toList());
        status.put(
                "learned",
                controls.mailbox().learned().entrySet().stream()
                        .map(entry -> entry.getKey().key() + "=" + entry.getValue())
                        .toList());
        status.put("faults", controls.faults().list());
        return status;
    }
}
