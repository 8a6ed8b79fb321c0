package pluckbox.config.internal.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.text.Numbers;

/** The MIDI channels that are played, one bit each from channel 1 up. */
public record ChannelSet(int bits) {
    public static final ChannelSet ALL = new ChannelSet(0xFFFF);

    /** General MIDI keeps channel 10 for drums. */
    public static final ChannelSet ALL_BUT_DRUMS = new ChannelSet(0xFFFF & ~(1 << 9));

    private static final Pattern RANGE = Pattern.compile(" *(\\d{1,9}) *(?:- *(\\d{1,9}) *)?");

    /** Reads {@code all}, or a list like {@code 1-4,16}. */
    public static ChannelSet parse(String text) {
        if (Names.normal(text).equals("all")) {
            return ALL;
        }
        int bits = 0;
        for (String part : text.split(",", -1)) {
            Matcher range = RANGE.matcher(part);
            if (!range.matches()) {
                throw new BadInputException("channels must be all, or a list such as 1-4,16, not '" + text + "'");
            }
            int first = Numbers.wholeWithin("a channel", Integer.parseInt(range.group(1)), 1, 16);
            int last = range.group(2) == null
                    ? first
                    : Numbers.wholeWithin(
                            "the end of a range of channels", Integer.parseInt(range.group(2)), first, 16);
            bits |= (1 << last) - (1 << (first - 1));
        }
        return new ChannelSet(bits);
    }

    /** Counts channels from 0, as the wire does. */
    public boolean contains(int channel) {
        return (bits >> channel & 1) != 0;
    }
}
