package pluckbox.firmware.internal.daemon;

import java.io.IOException;
import java.util.OptionalDouble;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.state.LastState;
import pluckbox.config.internal.state.StateFolder;
import pluckbox.dsp.Parameter;

/** Writes the last sound once the knobs have come to rest, and seldom enough to spare an SD card. */
public final class Keeper {
    private static final String PART = "saving";
    private static final long REST_NANOS = 2_000_000_000L;

    /** A pedal that never rests does not put it off for longer. */
    private static final long LONGEST_NANOS = 60_000_000_000L;

    private static final int BURST = 5;
    private static final long NANOS_PER_WRITE = 30_000_000_000L;

    private final Desk desk;
    private final StateFolder state;
    private final double configuredHz;
    private final Allowance writes = new Allowance(BURST, NANOS_PER_WRITE);
    private long seenEdition;
    private int servedRequests;
    private boolean unsaved;
    private long firstChangeNanos;
    private long lastChangeNanos;

    /** {@code configuredHz} is the reference pitch that needs no keeping. */
    public Keeper(Desk desk, StateFolder state, double configuredHz) {
        this.desk = desk;
        this.state = state;
        this.configuredHz = configuredHz;
        seenEdition = desk.mailbox().edition();
    }

    public LastState snapshot() {
        Mailbox.Snapshot now = desk.mailbox().snapshot();
        double hz = now.patch().get(Parameter.TUNING);
        return new LastState(
                now.patch(),
                hz == configuredHz ? OptionalDouble.empty() : OptionalDouble.of(hz),
                desk.bank().order(),
                now.learned());
    }

    /** Saves the preset, if the panel or MIDI has asked for it. */
    public void serveRequests() {
        int requests = desk.bank().saveRequests() + desk.meters().saveRequests();
        if (requests != servedRequests) {
            servedRequests = requests;
            try {
                desk.bank().save(null);
                desk.faults().clear(PART);
            } catch (IOException | BadInputException e) {
                desk.faults().raise(PART, e.getMessage());
            }
        }
    }

    /** Called several times a second. */
    public synchronized void tend(long nowNanos) {
        long edition = desk.mailbox().edition();
        if (edition != seenEdition) {
            seenEdition = edition;
            firstChangeNanos = unsaved ? firstChangeNanos : nowNanos;
            lastChangeNanos = nowNanos;
            unsaved = true;
        }
        if (unsaved
                && (nowNanos - lastChangeNanos >= REST_NANOS || nowNanos - firstChangeNanos >= LONGEST_NANOS)
                && writes.take(nowNanos)) {
            write();
        }
    }

    /** Writes now, since the instrument is stopping. */
    public synchronized void write() {
        try {
            state.writeLast(snapshot());
            unsaved = false;
            desk.faults().clear(PART);
        } catch (IOException e) {
            desk.faults().raise(PART, "the sound cannot be kept in " + state.path() + ": " + InputFile.cause(e));
        }
    }
}
