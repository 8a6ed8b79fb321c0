package pluckbox.hal.internal.midi;

import com.sun.jna.LastErrorException;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.charset.StandardCharsets;
import pluckbox.hal.MidiInput;
import pluckbox.hal.internal.system.Libc;

/**
 * Reads MIDI bytes from a serial port. Java cannot open a file with {@code O_NOCTTY}. Without that flag the port becomes
 * the controlling terminal of a session leader, such as a service, and unplugging it sends SIGHUP.
 */
final class SerialMidiInput implements MidiInput {
    private static final int O_NOCTTY = 0x100;
    private static final int O_NONBLOCK = 0x800;
    private static final int O_CLOEXEC = 0x8_0000;
    private static final short POLLIN = 1;
    private static final int EINTR = 4;
    private static final int EAGAIN = 11;

    /** How soon a reader notices that it has been closed or interrupted. Bytes wake it at once. */
    private static final int POLL_MILLIS = 50;

    private static final int POLLFD_BYTES = 8;
    private static final int BUFFER_BYTES = 1_024;

    /** A {@code struct pollfd}, and after it the buffer. */
    private final Memory memory = new Memory(POLLFD_BYTES + BUFFER_BYTES);

    private final long address = Pointer.nativeValue(memory);
    private final int descriptor;
    private volatile boolean closing;
    private boolean closed;

    SerialMidiInput(String device) throws IOException {
        makeRaw(device);
        try {
            descriptor = Libc.open(device, O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
        } catch (LastErrorException e) {
            throw new IOException("the serial port " + device + " cannot be opened: " + e.getMessage(), e);
        }
        memory.setInt(0, descriptor);
        memory.setShort(Integer.BYTES, POLLIN);
    }

    /** A terminal would hold bytes back until a newline. The Pi's MIDI overlay makes 38400 baud into 31250. */
    private static void makeRaw(String device) throws IOException {
        Process stty = new ProcessBuilder("stty", "-F", device, "38400", "raw", "-echo", "-iexten", "clocal", "cs8")
                .redirectErrorStream(true)
                .start();
        String complaint = new String(stty.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (stty.onExit().join().exitValue() != 0) {
            throw new IOException("the serial port " + device + " cannot be set up: " + complaint.strip());
        }
    }

    /** Holds the lock, so that the descriptor is not closed and reused during a system call. */
    @Override
    public synchronized int read(byte[] buffer) throws IOException {
        while (!closing && !Thread.currentThread().isInterrupted()) {
            try {
                if (Libc.poll(address, 1, POLL_MILLIS) > 0) {
                    return readReady(buffer);
                }
            } catch (LastErrorException e) {
                if (e.getErrorCode() != EINTR && e.getErrorCode() != EAGAIN) {
                    throw new IOException("the port has failed: " + e.getMessage(), e);
                }
            }
        }
        throw new ClosedChannelException();
    }

    private int readReady(byte[] buffer) throws IOException {
        int count = (int) Libc.read(descriptor, address + POLLFD_BYTES, Math.min(buffer.length, BUFFER_BYTES));
        if (count == 0) {
            throw new IOException("the port has closed");
        }
        memory.read(POLLFD_BYTES, buffer, 0, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        closing = true;
        synchronized (this) {
            try {
                if (!closed) {
                    closed = true;
                    Libc.close(descriptor);
                }
            } catch (LastErrorException e) {
                throw new IOException("the port did not close: " + e.getMessage(), e);
            }
        }
    }
}
