package pluckbox.firmware.internal.service;

import java.io.IOException;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import pluckbox.firmware.internal.fault.Faults;
import pluckbox.firmware.internal.fault.Poller;
import pluckbox.hal.internal.system.ServiceNotifier;

/** Tells systemd when the instrument is ready, and feeds its watchdog for as long as audio blocks advance. */
final class Systemd {
    private static final String PART = "systemd";
    private static final long LONGEST_NANOS = 1_000_000_000;

    private final ServiceNotifier notifier;
    private final Faults faults;
    private final LongSupplier blocks;
    private final @Nullable Poller feeder;
    private volatile boolean ready;
    private long seenBlocks;

    Systemd(ServiceNotifier notifier, Faults faults, LongSupplier blocks) {
        this.notifier = notifier;
        this.faults = faults;
        this.blocks = blocks;
        String micros = Objects.requireNonNullElse(System.getenv("WATCHDOG_USEC"), "");
        long periodNanos = micros.matches("[1-9]\\d{3,11}")
                ? Math.min(LONGEST_NANOS, Long.parseLong(micros) * 1_000 / 4)
                : LONGEST_NANOS;
        feeder = notifier.hasListener() ? new Poller("watchdog", periodNanos, faults, this::feed) : null;
    }

    private void feed() {
        long count = blocks.getAsLong();
        if (count != seenBlocks) {
            seenBlocks = count;
            send(ready ? "WATCHDOG=1" : "STATUS=Waiting for the sound card\nEXTEND_TIMEOUT_USEC=30000000");
        }
    }

    void ready() {
        ready = true;
        send("READY=1\nSTATUS=Playing");
    }

    void stopping() {
        if (feeder != null) {
            feeder.close();
        }
        send("STOPPING=1");
    }

    private void send(String lines) {
        try {
            notifier.send(lines);
            faults.clear(PART);
        } catch (IOException e) {
            faults.raise(PART, e.getMessage());
        }
    }
}
