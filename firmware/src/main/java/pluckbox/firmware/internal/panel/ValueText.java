package pluckbox.firmware.internal.panel;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.parameter.Range;

/** Writes a parameter's value as {@link ParameterText#brief} does, but without allocating. */
final class ValueText {
    private static final int THOUSAND = 1_000;

    private ValueText() {}

    static void append(StringBuilder text, Parameter parameter, double value) {
        Range range = parameter.range();
        if (range.isToggle()) {
            text.append(value >= 0.5 ? "on" : "off");
        } else if (!range.choices().isEmpty()) {
            text.append(range.choices().get((int) Math.round(value)));
        } else {
            appendNumber(text, value);
            text.append(parameter.unit().isEmpty() ? "" : " ").append(parameter.unit());
        }
    }

    /** Three significant digits, and at most three decimals. */
    private static void appendNumber(StringBuilder text, double value) {
        long thousandths = (long) Math.rint(Math.abs(value) * THOUSAND);
        long step = 1;
        while (thousandths / step >= THOUSAND) {
            step *= 10;
        }
        thousandths = (thousandths + step / 2) / step * step;
        text.append(value < 0 && thousandths > 0 ? "-" : "").append(thousandths / THOUSAND);
        long rest = thousandths % THOUSAND;
        text.append(rest > 0 ? "." : "");
        for (int place = THOUSAND / 10; rest > 0; place /= 10) {
            text.append(rest / place);
            rest %= place;
        }
    }
}
