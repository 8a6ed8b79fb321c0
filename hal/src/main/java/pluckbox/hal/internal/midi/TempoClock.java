package pluckbox.hal.internal.midi;

import pluckbox.hal.internal.UnusableInputException;

/** Turns ticks into frames through the tempo map. Time is kept as an exact fraction, so it never drifts. */
final class TempoClock {
    private static final int DEFAULT_TEMPO = 500_000;

    private final int rateHz;
    private final boolean smpte;
    private final long unitsPerSecond;
    private long unitsPerTick;
    private long units;
    private long tick;

    /** The division is ticks per quarter note; or, if negative, minus the SMPTE frame rate and ticks per frame. */
    TempoClock(int division, int rateHz) throws UnusableInputException {
        this.rateHz = rateHz;
        smpte = division < 0;
        if (smpte) {
            int framesPerSecond = -(division >> 8);
            boolean dropFrame = framesPerSecond == 29;
            unitsPerSecond = (dropFrame ? 30_000L : 1_000L * framesPerSecond) * (division & 0xFF);
            unitsPerTick = dropFrame ? 1_001 : 1_000;
        } else {
            unitsPerSecond = 1_000_000L * division;
            unitsPerTick = DEFAULT_TEMPO;
        }
        if (unitsPerSecond == 0) {
            throw new UnusableInputException("its header gives no ticks to a beat; export it again");
        }
    }

    void setTempo(int microsecondsPerQuarter) {
        if (!smpte) {
            unitsPerTick = microsecondsPerQuarter;
        }
    }

    /** Starts a format 2 sequence: ticks restart from 0 at the default tempo, and elapsed time is kept. */
    void startSequence() {
        tick = 0;
        setTempo(DEFAULT_TEMPO);
    }

    void advanceTo(long newTick) throws UnusableInputException {
        units += (newTick - tick) * unitsPerTick;
        tick = newTick;
        if (units > MidiFile.MAX_HOURS * 3_600L * unitsPerSecond) {
            throw new UnusableInputException(
                    "it plays for more than " + MidiFile.MAX_HOURS + " hours, which is the limit; split it");
        }
    }

    /** The nearest frame. */
    long frame() {
        long part = units % unitsPerSecond;
        return units / unitsPerSecond * rateHz + (part * rateHz + unitsPerSecond / 2) / unitsPerSecond;
    }
}
