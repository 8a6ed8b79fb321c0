package pluckbox.dsp;

import java.util.Arrays;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.Cascade;

/** A sound: a value for every parameter, a body and a tone. Immutable. */
public final class Patch {
    private final String name;
    private final double[] values;
    private final Body body;
    private final Cascade tone;

    private Patch(String name, double[] values, Body body, Cascade tone) {
        this.name = name;
        this.values = values;
        this.body = body;
        this.tone = tone;
    }

    /** A bare string with every parameter at its default. */
    public static Patch named(String name) {
        double[] defaults = Arrays.stream(Parameter.values())
                .mapToDouble(Parameter::defaultValue)
                .toArray();
        return new Patch(name, defaults, Body.NONE, Cascade.NONE);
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
        return new Patch(name, changed, body, tone);
    }

    public Body body() {
        return body;
    }

    public Patch withBody(Body newBody) {
        return new Patch(name, values, newBody, tone);
    }

    public Cascade tone() {
        return tone;
    }

    public Patch withTone(Cascade newTone) {
        return new Patch(name, values, body, newTone);
    }
}
