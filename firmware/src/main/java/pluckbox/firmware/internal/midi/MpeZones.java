package pluckbox.firmware.internal.midi;

import pluckbox.dsp.Engine;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.parameter.PlayMode;

/**
 * Which channels are the members of which master. The zones are the parameters {@code mpe.lower} and {@code mpe.upper},
 * so they outlast presets and are stored with the rest of the box.
 */
final class MpeZones {
    static final int NONE = -1;
    static final int LOWER = 0;
    static final int UPPER = 15;

    private static final int MAX_MEMBERS = 15;

    private final Engine engine;
    private int lowerMembers;
    private int upperMembers;

    MpeZones(Engine engine) {
        this.engine = engine;
    }

    /** Reads the parameters, and returns whether the zones have changed. */
    boolean follow() {
        int lower = isAssumed() ? MAX_MEMBERS : members(Parameter.MPE_LOWER);
        int upper = Math.min(members(Parameter.MPE_UPPER), roomBeside(lower));
        boolean changed = lower != lowerMembers || upper != upperMembers;
        lowerMembers = lower;
        upperMembers = upper;
        return changed;
    }

    /** With {@code mode = mpe} and no zone configured, all channels but the first are its members. */
    private boolean isAssumed() {
        return isMpeMode() && members(Parameter.MPE_LOWER) + members(Parameter.MPE_UPPER) == 0;
    }

    private boolean isMpeMode() {
        return PlayMode.of(engine.get(Parameter.MODE)) == PlayMode.MPE;
    }

    private int members(Parameter zone) {
        return (int) Math.round(engine.get(zone));
    }

    private static int roomBeside(int members) {
        return members == 0 ? MAX_MEMBERS : Math.max(0, MAX_MEMBERS - 1 - members);
    }

    /** Makes a zone that is only assumed the box's own, so that the next preset does not end it. */
    void keepAssumed() {
        if (isAssumed()) {
            engine.set(Parameter.MPE_LOWER, MAX_MEMBERS);
        }
    }

    /** Sets {@code mode} for the player: choosing {@code mpe} opens the zone, and leaving it closes that zone. */
    void setMode(double mode) {
        boolean wasMpe = isMpeMode();
        engine.set(Parameter.MODE, mode);
        if (wasMpe && !isMpeMode() && members(Parameter.MPE_LOWER) == MAX_MEMBERS) {
            engine.set(Parameter.MPE_LOWER, 0);
        }
        keepAssumed();
    }

    /** Sets a zone for the player. Closing the last one also leaves {@code mode = mpe}, which would open it again. */
    void setMembers(int master, int members) {
        configure(master, members);
        if (isAssumed()) {
            engine.set(Parameter.MODE, PlayMode.POLY.ordinal());
        }
    }

    /** Sets the size of a master's zone. Where the two zones would overlap, the other one shrinks. */
    void configure(int master, int members) {
        Parameter own = master == LOWER ? Parameter.MPE_LOWER : Parameter.MPE_UPPER;
        Parameter other = master == LOWER ? Parameter.MPE_UPPER : Parameter.MPE_LOWER;
        engine.set(own, members);
        engine.set(other, Math.min(members(other), roomBeside(members(own))));
    }

    /** The master of a member channel, or {@link #NONE}. */
    int masterOf(int channel) {
        if (channel > LOWER && channel <= lowerMembers) {
            return LOWER;
        }
        return channel < UPPER && channel >= UPPER - upperMembers ? UPPER : NONE;
    }
}
