package pluckbox.firmware.internal.ctl;

import java.util.ArrayList;
import java.util.List;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.settings.Assignment;
import pluckbox.config.internal.settings.ControlTarget;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.text.Numbers;
import pluckbox.firmware.internal.audio.Mailbox;
import pluckbox.firmware.internal.daemon.LiveInstrument;
import pluckbox.firmware.internal.fault.Faults;
import pluckbox.firmware.internal.monitor.MidiMonitor;

/** The requests about MIDI: {@code learn}, {@code controllers} and {@code monitor}. */
final class MidiRequests {
    private static final int USUAL_MESSAGES = 32;

    private MidiRequests() {}

    /** Sends a {@code learn} to the audio thread, and returns its ticket. */
    static long learn(Mailbox mailbox, List<String> words) {
        if (words.size() == 2 && Names.normal(words.get(1)).equals("cancel")) {
            return mailbox.startLearning(null);
        }
        ControlTarget target = ControlTarget.named(words.get(1));
        if (words.size() > 2) {
            return mailbox.bind(target, Assignment.parse(target, words.get(2)));
        }
        if (target.isAftertouch()) {
            throw new BadInputException("name the parameter that aftertouch moves: learn aftertouch brightness");
        }
        return mailbox.startLearning(target);
    }

    static String controllers(LiveInstrument instrument) {
        return table(instrument.assignments().entrySet().stream()
                .filter(entry -> !entry.getValue().equals(Assignment.NONE))
                .map(entry -> List.of(entry.getKey().key(), entry.getValue().text()))
                .toList());
    }

    static String monitor(Mailbox mailbox, List<String> words) {
        int count = Numbers.wholeOr(
                "the count", words.size() > 1 ? words.get(1) : null, 1, MidiMonitor.MOST_SHOWN, USUAL_MESSAGES);
        List<List<String>> rows = mailbox.monitor().last(count).stream()
                .map(entry -> entry.columns().stream().map(Faults::oneLine).toList())
                .toList();
        return rows.isEmpty() ? "no MIDI message has come yet; 'status' lists the open ports" : table(rows);
    }

    private static String table(List<List<String>> rows) {
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                line.append(row.get(column))
                        .append(" "
                                .repeat(2
                                        + width(rows, column)
                                        - row.get(column).length()));
            }
            lines.add(line.toString().stripTrailing());
        }
        return String.join("\n", lines);
    }

    private static int width(List<List<String>> rows, int column) {
        return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
    }
}
