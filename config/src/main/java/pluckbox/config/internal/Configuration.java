package pluckbox.config.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;

/**
 * What pluckbox.toml sets. The shipped file is the one place where the defaults stand; a user's file lies over it.
 *
 * @param socket empty for the default place
 */
public record Configuration(
        String audioDevice,
        int blockFrames,
        int bufferFrames,
        EngineSettings engine,
        double referenceHz,
        Patch preset,
        List<Patch> programs,
        List<Path> midiPorts,
        ChannelSet channels,
        Optional<Path> socket) {
    public static final int VERSION = 1;
    public static final int MAX_BLOCK_FRAMES = 4_096;
    public static final int MIN_BUFFER_FRAMES = 32;
    public static final int MAX_BUFFER_FRAMES = 65_536;

    /** Before a path, makes an audio device of a WAV file. */
    public static final String FILE_DEVICE = "file:";

    private static final List<String> KEYS = List.of(
            "audio.device",
            "audio.rate",
            "audio.block",
            "audio.buffer",
            "engine.voices",
            "engine.memory",
            "sound.preset",
            "sound.programs",
            "tuning.reference",
            "tuning.scl",
            "tuning.kbm",
            "midi.ports",
            "midi.channels",
            "control.socket");

    public static Configuration defaults() {
        TomlSection shipped = shipped();
        return read(key -> shipped, Path.of(""));
    }

    public static Configuration load(Path file) {
        TomlSection own = parse(InputFile.read(file, TomlSection.MAX_BYTES), file.toString());
        TomlSection shipped = shipped();
        return read(key -> own.has(key) ? own : shipped, InputFile.folderOf(file));
    }

    private static TomlSection shipped() {
        return parse(Factory.resource("pluckbox.toml"), "the shipped pluckbox.toml");
    }

    private static TomlSection parse(byte[] bytes, String label) {
        return TomlSection.parse(bytes, label, "configuration", VERSION, KEYS);
    }

    private static Configuration read(Function<String, TomlSection> holder, Path folder) {
        Layers layers = new Layers(holder);
        Map<String, Patch> loaded = new HashMap<>();
        Function<String, Patch> preset = name ->
                loaded.computeIfAbsent(name, key -> PresetFile.load(key, folder).patch());
        EngineSettings engine = EngineSettings.defaults()
                .withRate(layers.whole("audio.rate", EngineSettings.MIN_RATE_HZ, EngineSettings.MAX_RATE_HZ))
                .withVoices(layers.whole("engine.voices", 1, EngineSettings.MAX_VOICES))
                .withMemory(layers.text("engine.memory", MemorySize::parse))
                .withKeys(ScalaFile.read(
                        layers.path("tuning.scl", folder).orElse(null),
                        layers.path("tuning.kbm", folder).orElse(null)));
        return new Configuration(
                layers.text("audio.device", device -> device(device, folder)),
                layers.whole("audio.block", 1, MAX_BLOCK_FRAMES),
                layers.whole("audio.buffer", MIN_BUFFER_FRAMES, MAX_BUFFER_FRAMES),
                engine,
                layers.text("tuning.reference", text -> ParameterText.value(Parameter.TUNING, text)),
                layers.text("sound.preset", preset),
                layers.texts("sound.programs", 128, preset),
                layers.texts("midi.ports", 32, port -> InputFile.resolve(folder, port)),
                layers.text("midi.channels", ChannelSet::parse),
                layers.path("control.socket", folder));
    }

    /** The WAV file that a device name stands for, if it does. */
    public static Optional<Path> fileOfDevice(String device, Path folder) {
        return Names.normal(device).startsWith(FILE_DEVICE)
                ? Optional.of(InputFile.resolve(folder, device.strip().substring(FILE_DEVICE.length())))
                : Optional.empty();
    }

    private static String device(String device, Path folder) {
        return fileOfDevice(device, folder).map(file -> FILE_DEVICE + file).orElse(device);
    }

    /** Reads each key from whichever file holds it. */
    private record Layers(Function<String, TomlSection> holder) {
        int whole(String key, int min, int max) {
            return holder.apply(key).whole(key, min, max);
        }

        <T> T text(String key, Function<String, T> converter) {
            return holder.apply(key).text(key, converter);
        }

        Optional<Path> path(String key, Path folder) {
            return text(key, path -> path.isEmpty() ? Optional.empty() : Optional.of(InputFile.resolve(folder, path)));
        }

        <T> List<T> texts(String key, int max, Function<String, T> converter) {
            return holder.apply(key).list(key, max, item -> converter.apply(TomlSection.asText(key, item)));
        }
    }
}
