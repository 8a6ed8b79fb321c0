package pluckbox.firmware.internal.cli;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.tinylog.Logger;

/** SIGHUP. The JDK offers it only through {@code sun.misc.Signal}, which cannot be named without a warning. */
final class ReloadSignal {
    private ReloadSignal() {}

    /** The result is true once for each signal. */
    static BooleanSupplier trap() {
        AtomicBoolean raised = new AtomicBoolean();
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object raise = java.lang.reflect.Proxy.newProxyInstance(
                    ReloadSignal.class.getClassLoader(),
                    new Class<?>[] {handler},
                    (self, method, arguments) -> raised.getAndSet(true));
            signal.getMethod("handle", signal, handler)
                    .invoke(null, signal.getConstructor(String.class).newInstance("HUP"), raise);
        } catch (ReflectiveOperationException e) {
            Logger.warn("SIGHUP will stop the daemon; reload it with 'pluckbox ctl reload'");
        }
        return () -> raised.getAndSet(false);
    }
}
