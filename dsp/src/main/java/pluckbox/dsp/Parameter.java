package pluckbox.dsp;

import pluckbox.dsp.internal.control.Range;

/**
 * The one table of sound parameters. Presets, MIDI controllers, the command line and the manual all come from it.
 * Later releases add constants, so store a parameter by its {@link #key()}.
 */
public enum Parameter {
    DECAY("decay", "s", Range.logarithmic(0.05, 30, 4), 20, 20, "Time for the fundamental of note 52 to fall by 60 dB"),
    DECAY_SLOPE(
            "decay_slope",
            "",
            Range.linear(0, 1, 0),
            20,
            21,
            "0 gives every note the same decay; 1 halves it with each octave up"),
    BRIGHTNESS("brightness", "", Range.linear(0, 1, 0.5), 20, 22, "How long the upper partials ring"),
    RELEASE(
            "release",
            "s",
            Range.logarithmic(0.02, 5, 0.15),
            20,
            23,
            "Time for the damper alone to take 60 dB off a released note"),
    PICK_POSITION(
            "pick.position",
            "",
            Range.linear(0.03, 0.5, 0.18),
            0,
            24,
            "Distance of the pluck from the bridge, as a part of the string"),
    PICK_HARDNESS(
            "pick.hardness",
            "",
            Range.linear(0, 1, 0.5),
            0,
            25,
            "From thumb to plectrum; velocity moves it either way"),
    AIR_TUNE("air.tune", "semitones", Range.linear(-12, 12, 0), 20, 26, "Shifts the body's air mode"),
    AIR_DAMPING(
            "air.damping",
            "",
            Range.logarithmic(0.25, 4, 1),
            20,
            27,
            "Multiplies the bandwidth of the air mode; lower rings longer"),
    WIDTH("width", "", Range.linear(0, 1, 0), 20, 28, "Stereo spread of the body's resonances"),
    VIBRATO_RATE("vibrato.rate", "Hz", Range.logarithmic(0.5, 12, 5.5), 20, 29, "Speed of the vibrato"),
    VIBRATO_DEPTH(
            "vibrato.depth",
            "cents",
            Range.linear(0, 200, 50),
            20,
            30,
            "Swing to either side with the modulation wheel full up"),
    VOLUME("volume", "dB", Range.linear(-60, 12, 0), 20, 31, "Level into the limiter");

    private final String key;
    private final String unit;

    @SuppressWarnings("ImmutableEnumChecker") // A record of primitives.
    private final Range range;

    private final int smoothingMillis;
    private final int controller;
    private final String description;

    Parameter(String key, String unit, Range range, int smoothingMillis, int controller, String description) {
        this.key = key;
        this.unit = unit;
        this.range = range;
        this.smoothingMillis = smoothingMillis;
        this.controller = controller;
        this.description = description;
    }

    /** The name in presets and on the command line. */
    public String key() {
        return key;
    }

    /** The unit, or the empty string for a pure number. */
    public String unit() {
        return unit;
    }

    public double min() {
        return range.min();
    }

    public double max() {
        return range.max();
    }

    /** The value where a preset gives none. */
    public double defaultValue() {
        return range.initial();
    }

    public String description() {
        return description;
    }

    /** The limits and the taper. */
    public Range range() {
        return range;
    }

    /** The time constant of a change; 0 for a parameter that is only read at the pluck. */
    public int smoothingMillis() {
        return smoothingMillis;
    }

    /** The MIDI controller that sets it by default. */
    public int controller() {
        return controller;
    }
}
