package pluckbox.dsp;

import java.util.Arrays;
import pluckbox.dsp.internal.body.Body;

/** A sound: a value for every parameter, and a body. Immutable. */
public final class Patch {
    private final String name;
    private final double[] values;
    private final Body body;

    private Patch(String name, double[] values, Body body) {
        this.name = name;
        this.values = values;
        this.body = body;
    }

    /** A bare string with every parameter at its default. */
    public static Patch named(String name) {
        double[] defaults = Arrays.stream(Parameter.values())
                .mapToDouble(Parameter::defaultValue)
                .toArray();
        return new Patch(name, defaults, Body.NONE);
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
        return new Patch(name, changed, body);
    }

    public Body body() {
        return body;
    }

    public Patch withBody(Body newBody) {
        return new Patch(name, values, newBody);
    }
}
