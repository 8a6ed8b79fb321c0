package pluckbox.firmware.internal.service;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.settings.WebAddress;
import pluckbox.firmware.internal.daemon.LiveInstrument;
import pluckbox.firmware.internal.fault.Faults;
import pluckbox.firmware.internal.web.WebPanel;

/** The web panel's server through reloads. It keeps its connections unless its address changes. */
final class WebService {
    private static final String PART = "the web panel";

    private final LiveInstrument instrument;
    private final Faults faults;
    private @Nullable WebPanel panel;

    WebService(LiveInstrument instrument, Faults faults) {
        this.instrument = instrument;
        this.faults = faults;
    }

    /** Listens on an address, or on none. If that fails, the old one stays. */
    synchronized void listen(Optional<WebAddress> address) throws IOException {
        WebPanel old = panel;
        if (old != null
                && address.isPresent()
                && old.address().toString().equals(address.get().toString())) {
            old.setToken(address.get());
            return;
        }
        // Two addresses with one port may overlap, so then the old one has to be given up first.
        if (old != null
                && address.isPresent()
                && old.address().port() == address.get().port()) {
            close();
            try {
                panel = open(address.get());
            } catch (IOException e) {
                listenOrRaiseFault(Optional.of(old.address()));
                throw e;
            }
        } else {
            WebPanel next = address.isPresent() ? open(address.get()) : null;
            close();
            panel = next;
        }
        faults.forget(PART);
    }

    synchronized void listenOrRaiseFault(Optional<WebAddress> address) {
        try {
            listen(address);
        } catch (IOException e) {
            faults.raise(PART, String.valueOf(e.getMessage()).replace(PART + ": ", ""));
        }
    }

    private WebPanel open(WebAddress address) throws IOException {
        try {
            return new WebPanel(address, instrument);
        } catch (IOException e) {
            throw new IOException(
                    PART + ": it cannot listen on " + address + " (" + e.getMessage() + "); choose another address", e);
        }
    }

    synchronized Optional<String> url() {
        return Optional.ofNullable(panel).map(WebPanel::url);
    }

    synchronized void close() {
        if (panel != null) {
            panel.close();
            panel = null;
        }
    }
}
