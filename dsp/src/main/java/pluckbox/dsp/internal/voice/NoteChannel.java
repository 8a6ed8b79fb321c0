package pluckbox.dsp.internal.voice;

import org.jspecify.annotations.Nullable;

/** A voice's private copy of its channel, for polyphonic aftertouch and for an MPE note whose key is up. */
final class NoteChannel {
    final Channel copy = new Channel();

    /** The next copy of the same channel. */
    @Nullable
    NoteChannel next;

    boolean detached;
    double keyPressure;

    private @Nullable Channel source;

    /** Begins to copy a channel, unless it does already. */
    void link(Channel channel) {
        if (source == null) {
            source = channel;
            next = channel.copies;
            channel.copies = this;
            update();
        }
    }

    void update() {
        if (source != null) {
            copy.copy(source, detached, keyPressure);
        }
    }

    void unlink() {
        Channel channel = source;
        if (channel == null) {
            return;
        }
        if (channel.copies == this) {
            channel.copies = next;
        }
        for (NoteChannel other = channel.copies; other != null; other = other.next) {
            if (other.next == this) {
                other.next = next;
            }
        }
        source = null;
        next = null;
        detached = false;
        keyPressure = 0;
    }
}
