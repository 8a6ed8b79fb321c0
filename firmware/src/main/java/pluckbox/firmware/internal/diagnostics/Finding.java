package pluckbox.firmware.internal.diagnostics;

import pluckbox.firmware.internal.fault.Faults;

/** One of the doctor's checks: what was seen, and unless all is well, how to mend it. */
public record Finding(Verdict verdict, String topic, String seen, String mend) {
    /** A warning does not keep the instrument from playing. */
    public enum Verdict {
        OK,
        WARN,
        FAIL
    }

    public static Finding ok(String topic, String seen) {
        return new Finding(Verdict.OK, topic, seen, "");
    }

    public static Finding warn(String topic, String seen, String mend) {
        return new Finding(Verdict.WARN, topic, seen, mend);
    }

    public static Finding fail(String topic, String seen, String mend) {
        return new Finding(Verdict.FAIL, topic, seen, mend);
    }

    public String text() {
        String word = verdict == Verdict.OK ? "ok  " : verdict.name();
        return Faults.oneLine(word + "  " + topic + ": " + seen)
                + (mend.isEmpty() ? "" : "\n      mend: " + Faults.oneLine(mend));
    }
}
