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
    VOLUME("volume", "dB", Range.linear(-60, 12, 0), 20, 31, "Level into the limiter"),
    BODY("body", "", Range.linear(0, 1, 0), 20, 102, "Morphs from the preset's body to its second one"),
    STIFFNESS("stiffness", "", Range.linear(0, 20, 0), 0, 103, "Stretches the partials; 1 is the instrument's own"),
    POLARISATION(
            "polarisation",
            "",
            Range.linear(0, 1, 0),
            0,
            104,
            "Two-stage decay and slow beating; 1 is the instrument's own"),
    COURSE_DETUNE(
            "course.detune", "cents", Range.linear(0, 40, 0), 0, 105, "Above 0, doubles each string, this far apart"),
    COURSE_OCTAVE(
            "course.octave", "", Range.whole(0, 109, 0), 0, 106, "Below this note the second string is an octave up"),
    PITCH_RISE("pitch_rise", "cents", Range.linear(0, 200, 0), 0, 107, "How sharp the hardest pluck starts"),
    PALM("palm", "", Range.linear(0, 1, 0), 20, 108, "Mutes the strings at the bridge"),
    HARMONIC("harmonic", "", Range.whole(1, 6, 1), 0, 109, "Touches the string to sound this harmonic"),
    RELEASE_NOISE("release_noise", "", Range.linear(0, 1, 0), 0, 110, "The sound of the finger that damps a note"),
    VARIATION("variation", "", Range.linear(0, 1, 0), 0, 111, "How much one pluck differs from the next"),
    MODE("mode", "", Range.choice("poly", "guitar", "mono", "channel", "mpe"), 0, 112, "How notes find strings"),
    SLIDE("slide", "s", Range.linear(0, 1, 0), 0, 113, "Time of a legato slide in mono mode; 0 hammers on"),
    TUNING(
            "tuning",
            "Hz",
            Range.linear(392, 494, 440),
            0,
            114,
            "Reference pitch of A; it stays when the preset changes");

    private final String key;
    private final String unit;

    @SuppressWarnings("ImmutableEnumChecker") // A record of primitives and an unmodifiable list.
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
