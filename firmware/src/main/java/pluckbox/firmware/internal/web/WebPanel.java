package pluckbox.firmware.internal.web;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.tinylog.Logger;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.settings.WebAddress;
import pluckbox.config.internal.sound.ParameterText;
import pluckbox.config.internal.text.Numbers;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.audio.Mailbox;
import pluckbox.firmware.internal.ctl.ControlRequests;
import pluckbox.firmware.internal.daemon.LiveInstrument;
import pluckbox.firmware.internal.fault.Poller;

/**
 * Serves the page, {@code GET /layout}, {@code GET /state} and {@code GET /midi}, and takes one request of {@code ctl}'s kind, with tabs
 * between its words, at {@code POST /do}. What a page holds down is let go when the page falls silent.
 */
public final class WebPanel implements AutoCloseable {
    private static final int MAX_BODY_BYTES = 1_024;
    private static final long SILENCE_NANOS = 2_000_000_000L;
    private static final String POLICY =
            "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; connect-src 'self'; frame-ancestors 'none'";

    private volatile WebAddress address;
    private final LiveInstrument instrument;
    private volatile RequestGuard guard;
    private final String page = resource("panel.html")
            .replace("/* style */", resource("panel.css"))
            .replace("// script", resource("panel.js"));
    private final HttpServer server;
    private final ExecutorService threads;
    private final Poller watcher;

    /** The requests that would end what is held. */
    private final Set<List<String>> releases = ConcurrentHashMap.newKeySet();

    private volatile long heardNanos;

    public WebPanel(WebAddress address, LiveInstrument instrument) throws IOException {
        this.address = address;
        this.instrument = instrument;
        guard = new RequestGuard(address);
        // The server reads these once: no wait to fill a packet, and none for a client that never finishes.
        Map.of("nodelay", "true", "maxReqTime", "5", "maxRspTime", "10")
                .forEach((key, value) -> System.setProperty("sun.net.httpserver." + key, value));
        System.setProperty("jdk.httpserver.maxConnections", "256");
        server = HttpServer.create(new InetSocketAddress(address.host(), address.port()), 0);
        // Each request has a thread, so a client that stalls holds up no other.
        threads = Executors.newCachedThreadPool();
        server.setExecutor(threads);
        server.createContext("/", this::serve);
        server.start();
        watcher = new Poller("web", SILENCE_NANOS / 8, instrument.controls().faults(), this::releaseIfSilent);
    }

    private static String resource(String name) {
        try (InputStream in = WebPanel.class.getResourceAsStream(name)) {
            return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public WebAddress address() {
        return address;
    }

    /** Takes the token of an address that is otherwise the same. */
    public void setToken(WebAddress next) {
        if (!next.equals(address)) {
            address = next;
            guard = new RequestGuard(next);
        }
    }

    /** Without the token. */
    public String url() {
        return "http://" + new WebAddress(address.host(), server.getAddress().getPort(), "") + "/";
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Optional<String> refusal = guard.refusal(exchange);
            if (refusal.isPresent()) {
                send(exchange, 403, "text/plain", refusal.get());
                return;
            }
            if (exchange.getRequestHeaders().containsKey("X-Holding")) {
                heardNanos = System.nanoTime();
            }
            switch (exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath()) {
                case "GET /" -> send(exchange, 200, "text/html", page);
                case "GET /layout" -> send(exchange, 200, "application/json", PanelView.layout(instrument));
                case "GET /state" -> send(exchange, 200, "application/json", PanelView.state(instrument));
                case "GET /midi" -> send(exchange, 200, "application/json", PanelView.midi(instrument));
                case "POST /do" -> post(exchange);
                default -> send(exchange, 404, "text/plain", "there is no such page");
            }
        }
    }

    private void post(HttpExchange exchange) throws IOException {
        byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
        int status = 200;
        String text = "";
        try {
            if (body.length > MAX_BODY_BYTES) {
                throw new BadInputException("a request has at most " + MAX_BODY_BYTES + " bytes");
            }
            text = change(List.of(new String(body, StandardCharsets.UTF_8).split("\t", -1)));
        } catch (BadInputException | IOException e) {
            status = e instanceof IOException ? 500 : 400;
            text = String.valueOf(e.getMessage());
        }
        send(exchange, status, "text/plain", text);
    }

    private String change(List<String> words) throws IOException {
        if (words.size() == 3 && List.of("knob", "slide").contains(words.get(0))) {
            double position = Numbers.numberOr("a position", words.get(2), 0, 1, 0);
            if (words.get(0).equals("knob")) {
                instrument.front().player().knob(words.get(1), position, false);
            } else {
                Parameter parameter = ParameterText.parameter(words.get(1));
                Mailbox mailbox = instrument.controls().mailbox();
                mailbox.await(mailbox.set(parameter, parameter.range().at(position)));
            }
            return "";
        }
        String verb = ControlRequests.verbOf(words);
        if (verb.equals("preset") && !instrument.controls().state().names().containsValue(words.get(1))) {
            throw new BadInputException("the page loads only the presets in its list");
        }
        String reply = ControlRequests.change(instrument, verb, words);
        heardNanos = System.nanoTime();
        if (List.of("note", "hold", "release").contains(verb)) {
            List<String> release =
                    verb.equals("note") ? List.of("note", words.get(1), "0") : List.of("release", words.get(1));
            if (words.equals(release)) {
                releases.remove(release);
            } else {
                releases.add(release);
            }
        }
        return reply;
    }

    private void releaseIfSilent() {
        if (releases.isEmpty() || System.nanoTime() - heardNanos < SILENCE_NANOS) {
            return;
        }
        releaseAll();
    }

    private void releaseAll() {
        for (List<String> release : List.copyOf(releases)) {
            try {
                change(release);
            } catch (IOException | BadInputException e) {
                // A reload may have taken the switch away.
                releases.remove(release);
                Logger.debug("the page's {} failed: {}", release, e.getMessage());
            }
        }
    }

    private static void send(HttpExchange exchange, int status, String type, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        Map.of(
                        "Content-Type",
                        type + "; charset=utf-8",
                        "Content-Security-Policy",
                        POLICY,
                        "Cache-Control",
                        "no-store",
                        "X-Content-Type-Options",
                        "nosniff",
                        "Referrer-Policy",
                        "same-origin")
                .forEach(exchange.getResponseHeaders()::set);
        boolean empty = bytes.length == 0 || exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(status, empty ? -1 : bytes.length);
        if (!empty) {
            exchange.getResponseBody().write(bytes);
        }
    }

    @Override
    public void close() {
        watcher.close();
        server.stop(0);
        threads.shutdown();
        releaseAll();
    }
}
