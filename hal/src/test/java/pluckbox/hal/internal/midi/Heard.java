package pluckbox.hal.internal.midi;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Writes down what a parser hears, in hexadecimal. */
final class Heard implements MidiListener {
    final List<String> messages = new ArrayList<>();

    static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replace(" ", ""));
    }

    @Override
    public void channelMessage(int type, int channel, int first, int second) {
        messages.add("%02x%02x%02x".formatted(type | channel, first, second));
    }

    @Override
    public void systemExclusive(byte[] data, int length) {
        messages.add("f0" + HexFormat.of().formatHex(data, 0, length));
    }

    @Override
    public void realTime(int status) {
        messages.add("%02x".formatted(status));
    }
}
