package pluckbox.firmware.internal.panel;

import pluckbox.config.internal.board.Board;
import pluckbox.dsp.internal.parameter.Range;

/** Keeps a pot from making its parameter leap after a preset, MIDI or another page has moved one without the other. */
final class SoftTakeover {
    /** A pot this near its parameter has it. */
    private static final double NEAR = 0.012;

    private final Board.Takeover kind;
    private final Range range;

    /** The value that this pot last gave, and where the pot stood then if it had caught up. */
    private double given = Double.NaN;

    private double caughtAt = Double.NaN;

    /** While scaling: the parameter's position, finer than its steps. */
    private double scaled;

    SoftTakeover(Board.Takeover kind, Range range) {
        this.kind = kind;
        this.range = range;
    }

    /** The parameter's new value, when the pot has moved between two positions. */
    double move(double from, double to, double value) {
        double position = value == given && kind == Board.Takeover.SCALED ? scaled : range.positionOf(value);
        boolean crossed = (range.at(from) - value) * (range.at(to) - value) <= 0;
        boolean caught = kind == Board.Takeover.JUMP || crossed || gap(from, value) == 0 || gap(to, value) == 0;
        caughtAt = caught ? to : Double.NaN;
        if (caught) {
            scaled = to;
            given = range.at(to);
        } else if (kind == Board.Takeover.SCALED) {
            // The rest of the parameter's way is spread over the rest of the pot's, so both reach the end together.
            scaled = to > from ? 1 - (1 - position) * (1 - to) / (1 - from) : position * to / from;
            given = range.at(scaled);
        } else {
            given = value;
        }
        return given;
    }

    /** Which way the pot must turn to meet its parameter: 1 up, -1 down, 0 if it is there. */
    int gap(double position, double value) {
        double ahead = range.positionOf(value) - position;
        return (value == given && position == caughtAt) || range.at(position) == value || Math.abs(ahead) < NEAR
                ? 0
                : (int) Math.signum(ahead);
    }
}
