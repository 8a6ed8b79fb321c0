package pluckbox.dsp;

import pluckbox.dsp.internal.parameter.ChordType;
import pluckbox.dsp.internal.parameter.ChordVoicing;
import pluckbox.dsp.internal.parameter.InputMode;
import pluckbox.dsp.internal.parameter.OpenTuning;
import pluckbox.dsp.internal.parameter.PhaserKind;
import pluckbox.dsp.internal.parameter.Range;
import pluckbox.dsp.internal.parameter.StrumDirection;
import pluckbox.dsp.internal.parameter.StrumKeys;
import pluckbox.dsp.internal.parameter.StrumPattern;
import pluckbox.dsp.internal.parameter.SympatheticTuning;
import pluckbox.dsp.internal.parameter.VelocityCurve;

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
            "Reference pitch of A; it stays when the preset changes"),
    PHASER_DEPTH("phaser.depth", "", Range.linear(0, 1, 0), 20, 115, "0 is off; 1 gives full notches"),
    PHASER_RATE("phaser.rate", "Hz", Range.cubic(10, 0.4), 20, 116, "Sweeps a second; 0 holds it still at phaser.freq"),
    PHASER_FREQ(
            "phaser.freq",
            "Hz",
            Range.logarithmic(20, 5_000, 200),
            20,
            117,
            "The lowest break or notch, from which it sweeps up"),
    PHASER_STAGES("phaser.stages", "", Range.whole(2, 12, 4), 20, "Allpass stages; each two make a notch"),
    PHASER_SWEEP("phaser.sweep", "octaves", Range.linear(0, 6, 2.5), 20, 118, "How far it sweeps"),
    PHASER_FEEDBACK(
            "phaser.feedback", "", Range.linear(-0.9, 0.9, 0), 20, 119, "Sharpens the peaks between the notches"),
    PHASER_SPREAD("phaser.spread", "", Range.linear(0, 1, 0), 20, "At 1, left and right sweep against each other"),
    PHASER_KIND(
            "phaser.kind",
            "",
            Range.choice(PhaserKind.values()),
            20,
            "First-order stages, or notches spaced in octaves or critical bands"),
    PHASER_SPACING(
            "phaser.spacing",
            "",
            Range.logarithmic(0.25, 6, 1),
            20,
            "Octaves or critical bands from notch to notch; not for classic"),
    PHASER_WIDTH(
            "phaser.width",
            "",
            Range.logarithmic(0.05, 2, 0.4),
            20,
            "A notch's width, in its frequency or critical band; not for classic"),
    PHASER_BEATS(
            "phaser.beats",
            "",
            Range.whole(0, 16, 0),
            20,
            "Beats of the tempo for each sweep; 0 leaves it to phaser.rate"),
    INPUT_MODE("input.mode", "", Range.choice(InputMode.values()), 20, "Where the audio input goes"),
    INPUT_GAIN("input.gain", "dB", Range.linear(-24, 24, 0), 20, "Level of the input"),
    INPUT_MIX("input.mix", "", Range.linear(0, 1, 1), 20, "From the dry input to the wet"),
    INPUT_TUNING(
            "input.tuning",
            "",
            Range.choice(SympatheticTuning.values()),
            20,
            "What the sympathetic strings are tuned to"),
    BYPASS("bypass", "", Range.toggle(), 20, 9, "Passes the input unchanged; it stays when the preset changes"),
    BYPASS_TAILS("bypass.tails", "", Range.toggle(), 20, "Lets what rings die away in bypass"),
    CHORD_ROOT(
            "chord.root",
            "",
            Range.choice("e", "f", "f#", "g", "g#", "a", "a#", "b", "c", "c#", "d", "d#"),
            0,
            14,
            "Root of the chord while no key is held"),
    CHORD_TYPE("chord.type", "", Range.choice(ChordType.values()), 0, 15, "Its kind"),
    CHORD_VOICING("chord.voicing", "", Range.choice(ChordVoicing.values()), 0, "Where on the neck it is fretted"),
    STRUM_SPEED("strum.speed", "Hz", Range.logarithmic(5, 500, 80), 0, "Strings a second in a strum"),
    STRUM_DIRECTION(
            "strum.direction", "", Range.choice(StrumDirection.values()), 0, "Down starts at the lowest string"),
    STRUM_PATTERN("strum.pattern", "", Range.choice(StrumPattern.values()), 0, 3, "What the footswitch plays"),
    STRUM_LATCH("strum.latch", "", Range.toggle(), 0, "Keeps the pattern going from one press to the next"),
    STRUM_KEYS(
            "strum.keys",
            "",
            Range.choice(StrumKeys.values()),
            0,
            "Held keys name the chord, and pluck, wait, or start the pattern"),
    TEMPO("tempo", "bpm", Range.linear(30, 300, 100), 0, "For patterns and phaser.beats; taps and MIDI clock set it"),
    SYMPATHY("sympathy", "", Range.linear(0, 1, 0), 20, "How much the open strings ring along"),
    SYMPATHY_STRINGS("open_strings", "", Range.choice(OpenTuning.values()), 0, "Whose open strings ring in sympathy"),
    WOOD("wood", "", Range.linear(0, 2, 0), 0, "The knock and ring of the body between the partials"),

    // From here on, the parameters belong to the box, and no preset holds them.
    MASTER("master", "dB", Range.linear(-60, 12, 0), 20, "The box's level, added to the preset's volume"),
    TRANSPOSE("transpose", "semitones", Range.whole(-24, 24, 0), 0, "Shifts every note"),
    VELOCITY_CURVE(
            "velocity.curve",
            "",
            Range.choice(VelocityCurve.values()),
            0,
            "A soft curve plays loudly with less force, and a hard one needs more"),
    BEND_RANGE("bend.range", "semitones", Range.whole(0, 48, 2), 0, "Reach of the bend wheel, until RPN 0 sets it"),
    BEND_MPE_RANGE(
            "bend.mpe_range", "semitones", Range.whole(0, 96, 48), 0, "Reach of the bend on MPE member channels"),
    MPE_LOWER("mpe.lower", "", Range.whole(0, 15, 0), 0, "Member channels of the MPE zone whose master is channel 1"),
    MPE_UPPER("mpe.upper", "", Range.whole(0, 15, 0), 0, "Member channels of the MPE zone whose master is channel 16");

    /** The {@link #controller()} of a parameter that has none. */
    public static final int NO_CONTROLLER = -1;

    private final String key;
    private final String unit;

    @SuppressWarnings("ImmutableEnumChecker") // A record of primitives and an unmodifiable list.
    private final Range range;

    private final int smoothingMillis;
    private final int controller;
    private final String description;

    Parameter(String key, String unit, Range range, int smoothingMillis, String description) {
        this(key, unit, range, smoothingMillis, NO_CONTROLLER, description);
    }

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

    /** Whether a preset holds it. The others are the player's, and stay when the preset changes. */
    public boolean isInPresets() {
        return this != TUNING && this != BYPASS && compareTo(MASTER) < 0;
    }

    /** The MIDI controller that sets it in the full controller map, or {@link #NO_CONTROLLER}. */
    public int controller() {
        return controller;
    }
}
