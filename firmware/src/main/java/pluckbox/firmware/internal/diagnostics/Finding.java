package pluckbox.firmware.internal.diagnostics;

import pluckbox.firmware.internal.fault.Faults;

/** The result of one of the doctor's checks: what was observed and, unless it is OK, how to fix it. */
public record Finding(Verdict verdict, String topic, String observed, String remedy) {
    /** A warning does not keep the instrument from playing. */
    public enum Verdict {
        OK,
        WARN,
        FAIL
    }

    public static Finding ok(String topic, String observed) {
        return new Finding(Verdict.OK, topic, observed, "");
    }

    public static Finding warn(String topic, String observed, String remedy) {
        return new Finding(Verdict.WARN, topic, observed, remedy);
    }

    public static Finding fail(String topic, String observed, String remedy) {
        return new Finding(Verdict.FAIL, topic, observed, remedy);
    }

    public String text() {
        String word = verdict == Verdict.OK ? "ok  " : verdict.name();
        return Faults.oneLine(word + "  " + topic + ": " + observed)
                + (remedy.isEmpty() ? "" : "\n      mend: " + Faults.oneLine(remedy));
    }
}
