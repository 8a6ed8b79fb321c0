package pluckbox.firmware.internal.panel;

import pluckbox.config.internal.board.Board;
import pluckbox.dsp.internal.parameter.Range;

/**
 * Keeps a parameter from jumping when its pot is turned after a preset, MIDI or a page change has left the two apart.
 */
final class SoftTakeover {
    /** A pot within this fraction of its travel from the parameter's position takes control of it. */
    private static final double PICKUP_DISTANCE = 0.012;

    private final Board.Takeover kind;
    private final Range range;

    /** The value that this pot last produced. If the parameter differs, something else has changed it. */
    private double lastValue = Double.NaN;

    /** The pot's position at its last move, or NaN if it was not in control then. */
    private double caughtAt = Double.NaN;

    /** In scaled mode, the parameter's position before rounding, so that small moves add up for a stepped parameter. */
    private double scaled;

    SoftTakeover(Board.Takeover kind, Range range) {
        this.kind = kind;
        this.range = range;
    }

    /** The parameter's new value, when the pot has moved between two positions. */
    double move(double from, double to, double value) {
        double position = value == lastValue && kind == Board.Takeover.SCALED ? scaled : range.positionOf(value);
        boolean crossed = (range.at(from) - value) * (range.at(to) - value) <= 0;
        boolean caught = kind == Board.Takeover.JUMP
                || crossed
                || takeoverDirection(from, value) == 0
                || takeoverDirection(to, value) == 0;
        caughtAt = caught ? to : Double.NaN;
        if (caught) {
            scaled = to;
            lastValue = range.at(to);
        } else if (kind == Board.Takeover.SCALED) {
            // Map the pot's remaining travel onto the parameter's remaining range, so both reach the end together.
            scaled = to > from ? 1 - (1 - position) * (1 - to) / (1 - from) : position * to / from;
            lastValue = range.at(scaled);
        } else {
            lastValue = value;
        }
        return lastValue;
    }

    /** Which way the pot must turn to meet its parameter: 1 up, -1 down, 0 if it is there. */
    int takeoverDirection(double position, double value) {
        double ahead = range.positionOf(value) - position;
        return (value == lastValue && position == caughtAt)
                        || range.at(position) == value
                        || Math.abs(ahead) < PICKUP_DISTANCE
                ? 0
                : (int) Math.signum(ahead);
    }
}
