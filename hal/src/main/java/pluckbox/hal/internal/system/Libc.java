package pluckbox.hal.internal.system;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import java.util.Map;

/** The calls that Java lacks, bound directly so that they make no garbage. For 64-bit Linux. */
public final class Libc {
    static {
        Native.register(
                Libc.class,
                com.sun.jna.NativeLibrary.getInstance(
                        "c", Map.of(com.sun.jna.Library.OPTION_FUNCTION_MAPPER, (com.sun.jna.FunctionMapper)
                                (library, method) -> method.getName().replace("schedSet", "sched_set"))));
    }

    private Libc() {}

    static native int schedSetscheduler(int thread, int policy, int[] priority) throws LastErrorException;

    static native int mlockall(int flags) throws LastErrorException;

    public static native int open(String path, int flags) throws LastErrorException;

    public static native int ioctl(int descriptor, long request, long argument) throws LastErrorException;

    public static native int poll(long descriptorsAddress, long count, int timeoutMillis) throws LastErrorException;

    public static native long read(int descriptor, long bufferAddress, long length) throws LastErrorException;

    public static native long write(int descriptor, long bufferAddress, long length) throws LastErrorException;

    public static native int close(int descriptor) throws LastErrorException;

    static native int socket(int domain, int type, int protocol) throws LastErrorException;

    static native long sendto(int socket, byte[] data, long length, int flags, byte[] address, int addressLength)
            throws LastErrorException;
}
