package pluckbox.firmware.internal.panel;

import java.io.IOException;
import java.util.Objects;
import pluckbox.config.internal.board.Board;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.parameter.Range;
import pluckbox.firmware.internal.state.LiveControls;
import pluckbox.hal.internal.chip.QuadratureDecoder;
import pluckbox.hal.internal.header.Header;

/** Polls one rotary encoder, and applies its detents to the preset, the selection or a parameter. */
final class Encoder {
    private static final Parameter[] PARAMETERS = Parameter.values();
    private static final double STEP = 1 / 128.0;

    /**
     * Acceleration: a detent counts for SLOW_NANOS / (time since the last detent) steps, from 1 to MAX_ACCELERATION.
     */
    private static final double SLOW_NANOS = 60e6;

    private static final double MAX_ACCELERATION = 8;

    private final Board.Encoder wiring;
    private final Header.InputLine a;
    private final Header.InputLine b;
    private final QuadratureDecoder quadrature;
    private final LiveControls controls;
    private final PanelState state;
    private long lastNanos;
    private int lastDirection;

    Encoder(Board.Encoder wiring, Header header, LiveControls controls, PanelState state) throws IOException {
        this.wiring = wiring;
        this.controls = controls;
        this.state = state;
        a = header.input(wiring.a());
        b = header.input(wiring.b());
        quadrature = new QuadratureDecoder(wiring.step().quarters(), !a.isHigh(), !b.isHigh(), header.nanoTime());
    }

    void poll(long nowNanos) throws IOException {
        int detents = quadrature.sample(!a.isHigh(), !b.isHigh(), nowNanos);
        if (detents == 0) {
            return;
        }
        double speed = Integer.signum(detents) == lastDirection
                ? RealTimeMath.clamp(SLOW_NANOS / (double) (nowNanos - lastNanos), 1, MAX_ACCELERATION)
                : 1;
        lastNanos = nowNanos;
        lastDirection = Integer.signum(detents);
        Board.Turn turn = wiring.pages().get(state.page());
        switch (turn.role()) {
            case PRESET -> {
                controls.mailbox().step(detents);
                state.uses++;
            }
            case SELECT -> {
                state.selected = PARAMETERS[Math.floorMod(state.selected.ordinal() + detents, PARAMETERS.length)];
                state.touch(state.selected, null, nowNanos);
            }
            case SELECTED, PARAMETER ->
                adjust(Objects.requireNonNullElse(turn.parameter(), state.selected), detents, speed, nowNanos);
        }
    }

    private void adjust(Parameter parameter, int detents, double speed, long nowNanos) {
        Range range = parameter.range();
        double value = controls.mailbox().get(parameter);
        double next = range.isWhole()
                ? value + detents * Math.max(1, Math.floor(speed * STEP * (range.max() - range.min())))
                : range.at(Math.max(0, range.positionOf(value) + detents * speed * STEP));
        controls.mailbox().set(parameter, RealTimeMath.clamp(next, range.min(), range.max()));
        state.touch(parameter, null, nowNanos);
    }
}
