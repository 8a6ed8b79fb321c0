package pluckbox.firmware.internal.midi;

/** Which channels are the members of which master, as MPE's configuration message or the parameter mode sets it. */
final class MpeZones {
    static final int NONE = -1;
    static final int MEMBER_BEND_SEMITONES = 48;

    private static final int LOWER = 0;
    private static final int UPPER = 15;
    private static final int MAX_MEMBERS = 15;

    private int lowerMembers;
    private int upperMembers;

    /** With {@code mode = mpe} and no zone configured, all channels but the first are its members. */
    private boolean assumed;

    /** Turns the implied zone on or off, and returns whether the zones changed. */
    boolean assume(boolean wanted) {
        boolean changed = wanted != assumed && lowerMembers + upperMembers == 0;
        assumed = wanted;
        return changed;
    }

    /**
     * Handles an MPE configuration message, and returns whether the channel is a master. Where the two zones would
     * overlap, the other one shrinks.
     */
    boolean configure(int channel, int members) {
        int count = Math.min(members, MAX_MEMBERS);
        int left = Math.max(0, MAX_MEMBERS - 1 - count);
        if (channel == LOWER) {
            lowerMembers = count;
            upperMembers = count == 0 ? upperMembers : Math.min(upperMembers, left);
        } else if (channel == UPPER) {
            upperMembers = count;
            lowerMembers = count == 0 ? lowerMembers : Math.min(lowerMembers, left);
        }
        return channel == LOWER || channel == UPPER;
    }

    /** The master of a member channel, or {@link #NONE}. */
    int masterOf(int channel) {
        int lower = assumed && lowerMembers + upperMembers == 0 ? MAX_MEMBERS : lowerMembers;
        if (channel > LOWER && channel <= lower) {
            return LOWER;
        }
        return channel < UPPER && channel >= UPPER - upperMembers ? UPPER : NONE;
    }
}
