package pluckbox.firmware.internal.service;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.settings.WebAddress;
import pluckbox.config.internal.state.LastState;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.audio.Playback;
import pluckbox.firmware.internal.ctl.ControlRequests;
import pluckbox.firmware.internal.ctl.ControlServer;
import pluckbox.firmware.internal.ctl.Reply;
import pluckbox.firmware.internal.daemon.LiveInstrument;
import pluckbox.firmware.internal.daemon.Setup;
import pluckbox.firmware.internal.fault.Faults;
import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.firmware.internal.warmup.WarmUp;
import pluckbox.firmware.internal.web.WebPanel;
import pluckbox.hal.internal.UnusableInputException;
import pluckbox.hal.internal.system.RealTime;
import pluckbox.hal.internal.system.ServiceNotifier;

/** Runs the instrument until it is told to stop, and builds it anew on a reload. */
public final class Supervisor {
    private static final long TURN_NANOS = 20_000_000;
    private static final int TURNS_PER_SEARCH = 25;
    private static final String CONFIGURATION = "the configuration";
    private static final String WEB = "the web panel";

    /** Reads the configuration and the state. */
    public interface Source {
        /** Throws {@link BadInputException} for anything that cannot be used. */
        Setup read() throws IOException;

        /** The factory's setup, with what can be saved of the user's. */
        Setup fallback(String cause) throws IOException;
    }

    private final Source source;
    private final boolean patient;
    private final Faults faults;
    private final Systemd systemd;
    private volatile Playback playback;
    private volatile LiveInstrument instrument;
    private @Nullable WebPanel web;

    /** Set once a reload has left nothing that plays. */
    private volatile @Nullable IOException failure;

    private boolean stopped;

    /** A setup, and the engine that has been built for it. */
    private record Built(Setup setup, MidiDispatcher dispatcher) {
        Built(Setup setup) {
            this(setup, setup.firstSound().newDispatcher());
        }
    }

    /**
     * Returns once the instrument is warmed up and playing.
     *
     * @param patient whether a bad configuration, a missing card or a taken port is a fault to play through, and no error
     */
    public Supervisor(Source source, boolean patient, ServiceNotifier notifier, Faults faults) throws IOException {
        this.source = source;
        this.patient = patient;
        this.faults = faults;
        Built first = first();
        ControlServer.check(first.setup.socket());
        playback = new Playback(first.setup.audio(), patient, faults);
        try {
            WarmUp.run(first.setup.firstSound());
            first.setup.state().sweep();
            // What the start has left would otherwise be collected in the midst of playing, in one long pause.
            System.gc();
            instrument = new LiveInstrument(first.setup, first.dispatcher, playback, faults);
            openWeb(patient);
        } catch (IOException | RuntimeException e) {
            playback.close();
            throw e;
        }

        systemd = new Systemd(notifier, faults, () -> playback.thread().writes());
        requestRealTime();
        try {
            RealTime.lockMemory();
        } catch (IOException e) {
            Logger.warn(
                    "memory is not locked ({}), so swapping may delay the sound; see 'pluckbox doctor'",
                    e.getMessage());
        }
    }

    private Built first() throws IOException {
        try {
            return new Built(source.read());
        } catch (BadInputException e) {
            if (!patient) {
                throw e;
            }
            faults.raise(CONFIGURATION, e.getMessage() + "; playing the factory sound until it is mended and reloaded");
            return new Built(source.fallback(String.valueOf(e.getMessage())));
        }
    }

    private void requestRealTime() {
        try {
            playback.thread().requestRealTime();
        } catch (IOException e) {
            Logger.warn(
                    "the audio thread has no real-time priority ({}), so a busy machine may make it late; see 'pluckbox doctor'",
                    e.getMessage());
        }
    }

    private void openWeb(boolean mayFail) throws IOException {
        faults.forget(WEB);
        Optional<WebAddress> address = instrument.setup().web();
        try {
            web = address.isEmpty() ? null : new WebPanel(address.get(), instrument);
        } catch (IOException e) {
            String cause = "it cannot listen on " + address.orElseThrow() + " (" + e.getMessage()
                    + "); choose another address";
            if (!mayFail) {
                throw new IOException(WEB + ": " + cause, e);
            }
            faults.raise(WEB, cause);
        }
    }

    /** Serves until a stop is requested. */
    @SuppressWarnings("try") // The control server only has to be open.
    public void run(BooleanSupplier stopRequested, BooleanSupplier reloadRequested) throws IOException {
        try (ControlServer server = ControlServer.start(
                        instrument.setup().socket(), new ControlRequests(() -> instrument, this::reload));
                Closeable output = () -> playback.close()) {
            boolean ready = false;
            for (long turn = 0; !stopRequested.getAsBoolean(); turn++) {
                tend(turn % TURNS_PER_SEARCH == 0);
                if (!ready && playback.isSounding()) {
                    ready = true;
                    announce();
                }
                if (reloadRequested.getAsBoolean()) {
                    reload();
                }
                LockSupport.parkNanos(TURN_NANOS);
            }
            stop();
        }
    }

    private synchronized void tend(boolean search) throws IOException {
        IOException cause = failure;
        if (cause != null) {
            throw cause;
        }
        playback.thread().check();
        if (search) {
            playback.reconnect();
        }
    }

    private synchronized void announce() {
        Setup setup = instrument.setup();
        Logger.info(
                "{}",
                Faults.oneLine("ready: " + setup.start().patch().name()
                        + (instrument.controls().isOn(Parameter.BYPASS) ? ", bypassed," : "")
                        + " on " + playback.output().name() + " at "
                        + setup.audio().rateHz() + " Hz and "
                        + playback.output().bits() + " bits; board "
                        + setup.board().name() + "; control at " + setup.socket()
                        + (web == null ? "" : "; panel at " + web.url())));
        systemd.ready();
    }

    private synchronized void stop() throws IOException {
        stopped = true;
        systemd.stopping();
        Object underruns = instrument.status().get("underruns");
        takeDown();
        playback.finish();
        Logger.info("stopped, after {} underruns", underruns);
    }

    private LastState takeDown() throws IOException {
        if (web != null) {
            web.close();
            web = null;
        }
        return instrument.stop();
    }

    /** Reads everything again. The sound stays as it stands, unless the configuration now names another preset. */
    private synchronized Reply reload() {
        if (stopped) {
            return new Reply(1, "the daemon is stopping");
        }
        try {
            switchTo(source.read());
            faults.forget(CONFIGURATION);
            Logger.info("reloaded");
            return new Reply(0, "");
        } catch (BadInputException | IOException e) {
            String message = e.getMessage() + "; the old configuration stays";
            faults.warn(message);
            return new Reply(e instanceof BadInputException || e instanceof UnusableInputException ? 2 : 1, message);
        }
    }

    private void switchTo(Setup next) throws IOException {
        Setup old = instrument.setup();
        LastState now = null;
        try {
            now = takeDown();
            boolean samePreset =
                    next.sound().patch().name().equals(old.sound().patch().name());
            LastState carried = samePreset ? now : now.withPatch(next.sound().patch());
            bringUp(old.broken().isPresent() ? next : next.startingFrom(carried), false);
        } catch (BadInputException | IOException e) {
            try {
                if (now == null) {
                    throw e;
                }
                bringUp(old.startingFrom(now), true);
            } catch (IOException lost) {
                failure = lost;
            }
            throw e;
        }
    }

    /** Where it fails, it leaves no instrument running. */
    private void bringUp(Setup setup, boolean mayWait) throws IOException {
        Built built = new Built(setup);
        if (!setup.audio().equals(playback.settings()) || !playback.thread().isRunning()) {
            if (playback.thread().isRunning()) {
                playback.finish();
            }
            playback = new Playback(setup.audio(), mayWait, faults);
            requestRealTime();
        }
        instrument = new LiveInstrument(setup, built.dispatcher, playback, faults);
        try {
            openWeb(mayWait);
        } catch (IOException e) {
            takeDown();
            throw e;
        }
    }
}
