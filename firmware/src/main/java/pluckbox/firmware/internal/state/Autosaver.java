package pluckbox.firmware.internal.state;

import java.io.IOException;
import java.util.OptionalDouble;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.state.LastState;
import pluckbox.config.internal.state.StateFolder;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.audio.Mailbox;
import pluckbox.firmware.internal.fault.RateLimiter;

/** Writes the last sound once the knobs have come to rest, and seldom enough to spare an SD card. */
public final class Autosaver {
    private static final String PART = "saving";
    private static final long REST_NANOS = 2_000_000_000L;

    /** A pedal that never rests does not put it off for longer. */
    private static final long LONGEST_NANOS = 60_000_000_000L;

    private static final int BURST = 5;
    private static final long NANOS_PER_WRITE = 30_000_000_000L;

    private final LiveControls controls;
    private final StateFolder state;
    private final double configuredHz;
    private final RateLimiter writes = new RateLimiter(BURST, NANOS_PER_WRITE);
    private long seenEdition;
    private int servedRequests;
    private boolean unsaved;
    private long firstChangeNanos;
    private long lastChangeNanos;

    /** {@code configuredHz} is the reference pitch that needs no keeping. */
    public Autosaver(LiveControls controls, StateFolder state, double configuredHz) {
        this.controls = controls;
        this.state = state;
        this.configuredHz = configuredHz;
        seenEdition = controls.mailbox().edition();
    }

    public LastState snapshot() {
        Mailbox.Snapshot now = controls.mailbox().snapshot();
        double hz = now.patch().get(Parameter.TUNING);
        return new LastState(
                now.patch(),
                hz == configuredHz ? OptionalDouble.empty() : OptionalDouble.of(hz),
                controls.bank().order(),
                now.learned());
    }

    /** Saves the preset, if the panel or MIDI has asked for it. */
    public void serveRequests() {
        int requests = controls.bank().saveRequests() + controls.meters().saveRequests();
        if (requests != servedRequests) {
            servedRequests = requests;
            try {
                controls.bank().save(null);
                controls.faults().clear(PART);
            } catch (IOException | BadInputException e) {
                controls.faults().raise(PART, e.getMessage());
            }
        }
    }

    /** Called several times a second. */
    public synchronized void tend(long nowNanos) {
        long edition = controls.mailbox().edition();
        if (edition != seenEdition) {
            seenEdition = edition;
            firstChangeNanos = unsaved ? firstChangeNanos : nowNanos;
            lastChangeNanos = nowNanos;
            unsaved = true;
        }
        if (unsaved
                && (nowNanos - lastChangeNanos >= REST_NANOS || nowNanos - firstChangeNanos >= LONGEST_NANOS)
                && writes.tryAcquire(nowNanos)) {
            write();
        }
    }

    /** Writes now, since the instrument is stopping. */
    public synchronized void write() {
        try {
            state.writeLast(snapshot());
            unsaved = false;
            controls.faults().clear(PART);
        } catch (IOException e) {
            controls.faults().raise(PART, "the sound cannot be kept in " + state.path() + ": " + InputFile.cause(e));
        }
    }
}
