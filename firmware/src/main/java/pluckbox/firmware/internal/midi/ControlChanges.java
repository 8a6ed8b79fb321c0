package pluckbox.firmware.internal.midi;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.settings.Assignment;
import pluckbox.config.internal.settings.ControlTarget;
import pluckbox.config.internal.settings.MidiFunction;
import pluckbox.dsp.Engine;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.border.EngineCommand;
import pluckbox.dsp.internal.parameter.Range;
import pluckbox.firmware.internal.controllers.Button;
import pluckbox.firmware.internal.controllers.ControllerMap;
import pluckbox.firmware.internal.controllers.ParameterNumber;
import pluckbox.firmware.internal.controllers.RelativeEncoding;
import pluckbox.firmware.internal.monitor.MidiMonitor;
import pluckbox.firmware.internal.monitor.Outcome;

/** Sends each control change to what it is assigned to, and lets {@link ControllerLearner} hear it first. */
final class ControlChanges {
    private static final MidiFunction[] FUNCTIONS = MidiFunction.values();
    private static final int MPE_TIMBRE = 74;
    private static final double HIGHEST_14_BITS = 0x3FFF;

    /** An encoder's step, as a share of a parameter's range. */
    private static final double STEP = 1 / 127.0;

    private final Engine engine;
    private final Channels channels;
    private final MidiState state;
    private final ControllerMap map;
    private final MidiMonitor monitor;

    /** Each function's assignment, and the aftertouch target, as they were last seen. */
    private final int[] seenCodes = new int[FUNCTIONS.length];

    private @Nullable Parameter seenAftertouch;
    private int seenChangeCount = -1;

    /** The value of the parameter that is being learned, before its controller first moved it. */
    private double valueBeforeLearning;

    private @Nullable MidiSource strummingSource;
    private int strummingChannel;

    ControlChanges(Engine engine, Channels channels, MidiState state) {
        this.engine = engine;
        this.channels = channels;
        this.state = state;
        map = state.controllers;
        monitor = state.monitor;
    }

    /** Lets go of each function whose controller has changed, since its release would never come. */
    void followMap() {
        if (seenChangeCount == map.changeCount()) {
            return;
        }
        seenChangeCount = map.changeCount();
        for (MidiFunction function : FUNCTIONS) {
            int code = map.codeOf(ControlTarget.of(function));
            if (code != seenCodes[function.ordinal()]) {
                seenCodes[function.ordinal()] = code;
                channels.centre(function);
                if (function == MidiFunction.STRUM) {
                    endStrum();
                }
            }
        }
        if (seenAftertouch != map.aftertouchTarget()) {
            seenAftertouch = map.aftertouchTarget();
            engine.controls().setAftertouchTarget(seenAftertouch);
        }
    }

    Outcome handle(MidiSource source, int channel, int controller, int value) {
        source.remember(channel, controller, value);
        if (controller >= Assignment.FIRST_CHANNEL_MODE) {
            if (controller > Channels.ALL_SOUND_OFF && controller != Channels.LOCAL_CONTROL) {
                endStrum(source, channel);
            }
            return channels.modeMessage(source, channel, controller);
        }
        if (controller == MidiSource.BANK_MSB || controller == MidiSource.BANK_LSB) {
            return Outcome.BANK;
        }
        ParameterNumber number = source.number(channel);
        if (ParameterNumber.selects(controller)) {
            number.select(controller, value);
            return Outcome.NUMBER_SELECTED;
        }
        if (ParameterNumber.isData(controller)) {
            return number.nrpn() == ParameterNumber.NONE
                    ? channels.enter(channel, number.rpn(), controller, value)
                    : enterNrpn(source, channel, controller, value);
        }
        if (controller == MPE_TIMBRE && channels.isMember(channel)) {
            channels.set(source, channel, MidiFunction.SOUND_BRIGHTNESS, value);
            return Outcome.MPE_TIMBRE;
        }
        boolean learned = learn(channel, controller, value);
        ControlTarget target = map.targetOf(controller);
        if (target == null) {
            return Outcome.UNASSIGNED;
        }
        MidiFunction function = target.function();
        Outcome outcome;
        if (function == null) {
            outcome = move(source, channel, target, controller, value);
        } else if (function.isButton()) {
            outcome = monitor.detail(button(source, channel, function, value, learned), target.key(), value);
        } else {
            channels.set(source, channel, function, value);
            outcome = monitor.detail(Outcome.SET, target.key(), value);
        }
        return learned ? Outcome.LEARNED : outcome;
    }

    private boolean learn(int channel, int controller, int value) {
        ControlTarget waiting = state.learner.waiting();
        Parameter parameter = waiting == null ? null : waiting.parameter();
        if (parameter != null) {
            valueBeforeLearning = engine.get(parameter);
        } else if (waiting != null && channels.isMember(channel)) {
            return false;
        }
        ControlTarget target =
                state.learner.hear(controller, value, engine.controls().seconds());
        if (target == null) {
            return false;
        }
        followMap();
        Assignment.Kind kind = Assignment.kindOf(map.codeOf(target));
        parameter = target.parameter();
        if (parameter != null && (kind == Assignment.Kind.RELATIVE || kind == Assignment.Kind.RELATIVE_TWOS)) {
            // The encoder's first steps were taken for positions.
            set(parameter, valueBeforeLearning);
        }
        return true;
    }

    private Outcome move(MidiSource source, int channel, ControlTarget target, int controller, int value) {
        int code = map.codeOf(target);
        Assignment.Kind kind = Assignment.kindOf(code);
        int number = Assignment.numberOf(code);
        return switch (kind) {
            case RELATIVE, RELATIVE_TWOS, RELATIVE_SIGN -> step(target, RelativeEncoding.steps(kind, value));
            case PAIR ->
                controller == number
                        ? place(target, value / 127.0)
                        : place(target, source.last(channel, number), value);
            default -> place(target, value / 127.0);
        };
    }

    private Outcome enterNrpn(MidiSource source, int channel, int controller, int value) {
        int number = source.number(channel).nrpn();
        boolean learned = controller != ParameterNumber.DATA_LSB && state.learner.hearNrpn(number) != null;
        ControlTarget target = map.targetOfNrpn(number);
        if (target == null) {
            return Outcome.UNASSIGNED;
        }
        Outcome outcome = switch (controller) {
            case ParameterNumber.DATA_MSB -> place(target, value / 127.0);
            case ParameterNumber.DATA_LSB -> place(target, source.last(channel, ParameterNumber.DATA_MSB), value);
            default -> step(target, controller == ParameterNumber.INCREMENT ? 1 : -1);
        };
        return learned ? Outcome.LEARNED : outcome;
    }

    private Outcome place(ControlTarget target, int high, int low) {
        return place(target, (high << 7 | low) / HIGHEST_14_BITS);
    }

    private Outcome place(ControlTarget target, double position) {
        Parameter parameter = Objects.requireNonNull(target.parameter());
        return set(parameter, parameter.range().at(position));
    }

    private Outcome step(ControlTarget target, int steps) {
        Parameter parameter = Objects.requireNonNull(target.parameter());
        Range range = parameter.range();
        double value = engine.get(parameter);
        if (range.isWhole() || steps == 0) {
            return set(parameter, value + steps);
        }
        return place(target, Math.max(0, range.positionOf(value) + steps * STEP));
    }

    /** Sets a parameter as the player has asked, by any means. */
    Outcome set(Parameter parameter, double value) {
        if (parameter == Parameter.MODE) {
            channels.zones.setMode(value);
        } else if (parameter == Parameter.MPE_LOWER || parameter == Parameter.MPE_UPPER) {
            channels.zones.setMembers(parameter == Parameter.MPE_LOWER ? MpeZones.LOWER : MpeZones.UPPER, (int) value);
        } else {
            engine.set(parameter, value);
        }
        return monitor.detail(Outcome.SET, parameter.key(), engine.get(parameter));
    }

    /** The press that has just been learned does not act. */
    private Outcome button(MidiSource source, int channel, MidiFunction function, int value, boolean learned) {
        if (channels.isMember(channel)) {
            return Outcome.MEMBER_BUTTON;
        }
        // An MPE controller may stream this number on its member channels without having announced its zone.
        boolean strict = function == MidiFunction.SAVE && channel != MpeZones.LOWER;
        Button button = source.button(channel, function);
        boolean pressed = button.press(value, engine.controls().seconds(), strict);
        if (function == MidiFunction.STRUM && !button.isDown()) {
            endStrum(source, channel);
        }
        if (!pressed || learned) {
            return Outcome.NO_PRESS;
        }
        switch (function) {
            case STRUM -> {
                strummingSource = source;
                strummingChannel = channel;
                engine.send(EngineCommand.STRUM_DOWN);
            }
            case TAP -> engine.send(EngineCommand.TAP);
            case SAVE -> state.requestProgram(Programs.SAVE);
            default -> state.requestProgram(function == MidiFunction.NEXT ? Programs.NEXT : Programs.PREVIOUS);
        }
        return Outcome.PRESSED;
    }

    private void endStrum(MidiSource source, int channel) {
        if (source == strummingSource && channel == strummingChannel) {
            endStrum();
        }
    }

    /** Releases the strum button, if it is this source that holds it. */
    void endStrum(MidiSource source) {
        endStrum(source, strummingChannel);
    }

    /** Releases the strum button, if it is held on this channel. */
    void endStrumOn(int channel) {
        if (channel == strummingChannel) {
            endStrum();
        }
    }

    void endStrum() {
        if (strummingSource != null) {
            strummingSource.button(strummingChannel, MidiFunction.STRUM).release();
            strummingSource = null;
            engine.send(EngineCommand.STRUM_UP);
        }
    }
}
