package pluckbox.firmware.internal.rig;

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
import pluckbox.firmware.internal.daemon.AudioLoop;
import pluckbox.firmware.internal.daemon.Bank;
import pluckbox.firmware.internal.daemon.Capture;
import pluckbox.firmware.internal.daemon.Desk;
import pluckbox.firmware.internal.daemon.Faults;
import pluckbox.firmware.internal.daemon.Keeper;
import pluckbox.firmware.internal.daemon.Mailbox;
import pluckbox.firmware.internal.daemon.Meters;
import pluckbox.firmware.internal.daemon.MidiPorts;
import pluckbox.firmware.internal.daemon.Poller;
import pluckbox.firmware.internal.panel.Finger;
import pluckbox.firmware.internal.panel.Panel;
import pluckbox.firmware.internal.panel.SimulatedBoard;
import pluckbox.firmware.internal.play.Performance;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.hal.internal.audio.ElasticRing;
import pluckbox.hal.internal.header.Pi4jHeader;
import pluckbox.hal.internal.system.RealTime;

/** A running instrument: the engine's loop, and the threads that serve its ports, input, panel and disk. */
public final class Rig {
    private static final long KEEPING_NANOS = 50_000_000;
    private static final String OVERLOAD = "overload";

    private final Setup setup;
    private final Playback playback;
    private final AudioLoop loop;
    private final ElasticRing ring;
    private final Desk desk;
    private final Capture capture;
    private final MidiPorts ports;
    private final Keeper keeper;
    private final Poller keeping;
    private final Panel panel;
    private final @Nullable SimulatedBoard simulated;
    private final Optional<Finger> finger;
    private final int mostVoices;
    private final long underrunsAtStart;
    private final long bytesAtStart;

    /** Starts to play. The performance is the setup's first sound, which is built apart since that may fail. */
    public Rig(Setup setup, Performance performance, Playback playback, Faults faults) throws IOException {
        this.setup = setup;
        this.playback = playback;
        Sound sound = setup.firstSound();
        mostVoices = performance.engine().voiceLimit();
        sound.memoryReport(performance.engine()).ifPresent(report -> Logger.info("{}", report));
        setup.start().learned().forEach(performance.controllers()::bind);
        ring = new ElasticRing(setup.audio().bufferFrames(), sound.blockFrames());
        loop = new AudioLoop(
                sound, performance, AudioLoop.endless(performance.engine(), ring, sound.blockFrames()), true);
        Mailbox mailbox = loop.mailbox();
        playback.thread().play(loop);
        boolean expectsInput = setup.expectsInput();
        capture = new Capture(
                setup::openInput,
                setup.configuration().inputChannel(),
                () -> expectsInput || Desk.wantsInput(mailbox),
                ring,
                faults);
        desk = new Desk(
                mailbox,
                loop.meters(),
                new Bank(performance, mailbox, setup.state(), setup.start().order()),
                faults,
                capture::isLive);
        ports = new MidiPorts(setup.midiPorts(), setup.configuration().midiWatch(), loop, faults);
        keeper = new Keeper(desk, setup.state(), setup.configuredHz());
        Board board = setup.board();
        simulated = board.simulated() ? new SimulatedBoard(board, System::nanoTime, mailbox::get) : null;
        panel = new Panel(board, simulated == null ? Pi4jHeader.INSTANCE : simulated.header(), desk);
        finger = simulated == null ? Optional.empty() : Optional.of(new Finger(board, simulated, panel));
        panel.start();
        keeping = new Poller("keeper", KEEPING_NANOS, faults, this::keep);
        underrunsAtStart = playback.output().underruns();
        bytesAtStart = playback.thread().allocatedBytes();
    }

    private void keep() {
        keeper.serveRequests();
        // The factory sound that stands in for a broken configuration must not replace the player's own.
        if (setup.broken().isEmpty()) {
            keeper.tend(System.nanoTime());
        }
        int limit = desk.meters().voiceLimit();
        if (limit < mostVoices) {
            desk.faults()
                    .raise(
                            OVERLOAD,
                            "blocks ran late, so the quietest voices are shed; 'pluckbox bench' gives a safe --voices");
        } else {
            desk.faults().clear(OVERLOAD);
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
            keeping.close();
            keeper.serveRequests();
            if (setup.broken().isEmpty()) {
                keeper.write();
            }
        }
        return keeper.snapshot();
    }

    public Setup setup() {
        return setup;
    }

    public Desk desk() {
        return desk;
    }

    public Panel panel() {
        return panel;
    }

    public Optional<SimulatedBoard> simulated() {
        return Optional.ofNullable(simulated);
    }

    public Finger finger() {
        return finger.orElseThrow(() ->
                new BadInputException("only a simulated board can be worked from outside; start with --board sim"));
    }

    /** See {@link AudioThread#awaitBlocks}. */
    public boolean awaitBlocks() {
        return playback.thread().awaitBlocks();
    }

    /** The figures for {@code ctl status}, in order: each a number, a string or a list. */
    public Map<String, Object> status() {
        Meters meters = desk.meters();
        Map<String, Object> status = new LinkedHashMap<>();
        status.put("preset", desk.mailbox().program().name());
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
        status.put("real_time", playback.thread().isPreferred());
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
                desk.mailbox().learned().entrySet().stream()
                        .map(entry -> entry.getKey().key() + "=" + entry.getValue())
                        .toList());
        status.put("faults", desk.faults().list());
        return status;
    }
}
