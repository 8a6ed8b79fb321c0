package pluckbox.dsp;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.Dynamics;
import pluckbox.dsp.internal.body.StringCurves;

/** A sound: a value for every parameter, strings, dynamics, a body and a tone. Immutable. */
public final class Patch {
    private final String name;
    private final double[] values;
    private final StringCurves strings;
    private final Dynamics dynamics;
    private final Body body;
    private final @Nullable Body morph;
    private final Cascade tone;

    private Patch(
            String name,
            double[] values,
            StringCurves strings,
            Dynamics dynamics,
            Body body,
            @Nullable Body morph,
            Cascade tone) {
        this.name = name;
        this.values = values;
        this.strings = strings;
        this.dynamics = dynamics;
        this.body = body;
        this.morph = morph;
        this.tone = tone;
    }

    /** A bare string with every parameter at its default. */
    public static Patch named(String name) {
        double[] defaults = Arrays.stream(Parameter.values())
                .mapToDouble(Parameter::defaultValue)
                .toArray();
        return new Patch(name, defaults, StringCurves.EVEN, Dynamics.USUAL, Body.NONE, null, Cascade.NONE);
    }

    public String name() {
        return name;
    }

    public double get(Parameter parameter) {
        return values[parameter.ordinal()];
    }

    /**
     * Returns a copy with one value changed.
     *
     * @throws IllegalArgumentException if the value is outside the parameter's range
     */
    public Patch with(Parameter parameter, double value) {
        Arguments.requireWithin(parameter.key(), value, parameter.min(), parameter.max());
        double[] changed = values.clone();
        changed[parameter.ordinal()] = value;
        return new Patch(name, changed, strings, dynamics, body, morph, tone);
    }

    public StringCurves strings() {
        return strings;
    }

    public Patch withStrings(StringCurves newStrings) {
        return new Patch(name, values, newStrings, dynamics, body, morph, tone);
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    public Patch withDynamics(Dynamics newDynamics) {
        return new Patch(name, values, strings, newDynamics, body, morph, tone);
    }

    public Body body() {
        return body;
    }

    /** Also drops the second body. */
    public Patch withBody(Body newBody) {
        return new Patch(name, values, strings, dynamics, newBody, null, tone);
    }

    /** The body that {@link Parameter#BODY} morphs to. */
    public Optional<Body> morph() {
        return Optional.ofNullable(morph);
    }

    /**
     * Gives the patch a second body.
     *
     * @throws IllegalArgumentException unless both are tables with resonators in series
     */
    public Patch withMorph(Body second) {
        if (!body.canMorph() || !second.canMorph()) {
            throw new IllegalArgumentException("only bodies with tables and series resonators can morph");
        }
        return new Patch(name, values, strings, dynamics, body, second, tone);
    }

    public Cascade tone() {
        return tone;
    }

    public Patch withTone(Cascade newTone) {
        return new Patch(name, values, strings, dynamics, body, morph, newTone);
    }

    public Patch withName(String newName) {
        return new Patch(newName, values, strings, dynamics, body, morph, tone);
    }
}
