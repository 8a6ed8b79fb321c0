package pluckbox.config.internal.sound;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.tomlj.Toml;
import pluckbox.config.internal.factory.Factory;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Body;

/** A preset as it is stored: a body, a tone, and the parameters that differ from their defaults or from its base. */
public record PresetFile(Patch patch, String description) {
    public static final int VERSION = 2;
    private static final String PARAMETERS = "parameters.";
    public static final List<String> KEYS = Stream.concat(
                    Stream.of(
                            "description",
                            "base",
                            "body",
                            "morph",
                            "tone",
                            StringCurvesText.KEY,
                            DynamicsText.KEY,
                            DynamicsText.DEPTH_KEY),
                    Stream.of(Parameter.values()).map(parameter -> PARAMETERS + parameter.key()))
            .toList();

    /** Each is read once, though others are built on it. */
    private static final Map<String, PresetFile> FACTORY = new ConcurrentHashMap<>();

    /** Reads a factory preset, or a file whose path starts from {@code folder}. */
    public static PresetFile load(String nameOrFile, Path folder) {
        if (Factory.PRESETS.file(nameOrFile, folder).isEmpty()) {
            return factory(Names.require("preset", nameOrFile, Factory.PRESETS.names()), VERSION);
        }
        Factory.Found found = Factory.PRESETS.find(nameOrFile, folder, TomlSection.MAX_BYTES);
        return read(
                TomlSection.parse(found.bytes(), found.label(), "preset", VERSION, KEYS), found.name(), found.folder());
    }

    /** A factory preset as a file of some version means it; see {@link FirstRelease}. */
    public static PresetFile factory(String name, int version) {
        boolean released = version == FirstRelease.VERSION && FirstRelease.hadPreset(name);
        String key = name + "/" + released;
        PresetFile preset = FACTORY.get(key);
        if (preset == null) {
            byte[] bytes = released ? FirstRelease.preset(name) : Factory.PRESETS.bytes(name);
            TomlSection toml = TomlSection.parse(bytes, "preset " + name, "preset", VERSION, KEYS);
            preset = read(toml, name, Path.of(""), released ? version : VERSION);
            FACTORY.put(key, preset);
        }
        return preset;
    }

    /** Like {@link #load}, but a name is first looked for among some presets, such as the saved ones. */
    public static Patch among(List<Patch> known, String nameOrFile, Path folder) {
        Optional<Patch> match = known.stream()
                .filter(patch -> patch.name().equalsIgnoreCase(nameOrFile.strip()))
                .findFirst();
        if (match.isEmpty() && Factory.PRESETS.file(nameOrFile, folder).isEmpty()) {
            Names.require(
                    "preset",
                    nameOrFile,
                    Stream.concat(known.stream().map(Patch::name), Factory.PRESETS.names().stream())
                            .toList());
        }
        return match.orElseGet(() -> load(nameOrFile, folder).patch());
    }

    public static PresetFile read(TomlSection toml, String name, Path folder) {
        return read(toml, name, folder, toml.version());
    }

    private static PresetFile read(TomlSection toml, String name, Path folder, int version) {
        Patch patch = toml.has("base")
                ? toml.text(
                        "base",
                        base -> factory(Names.require("factory preset", base, Factory.PRESETS.names()), version)
                                .patch()
                                .withName(name))
                : Patch.named(name);
        for (Parameter parameter : Parameter.values()) {
            String key = PARAMETERS + parameter.key();
            if (toml.has(key) && !parameter.isInPresets()) {
                throw toml.error(
                        key,
                        parameter.key() + " is not part of a preset, and stays when one changes; set it with --set");
            }
            if (toml.has(key)) {
                patch = patch.with(parameter, toml.text(key, text -> ParameterText.value(parameter, text)));
            }
        }
        if (toml.has("body")) {
            patch = patch.withBody(toml.text("body", body -> body(body, folder, version)));
        }
        if (toml.has("morph")) {
            Body second = toml.text("morph", body -> body(body, folder, version));
            if (!second.canMorph() || !patch.body().canMorph()) {
                throw toml.error(
                        "morph", "only bodies with tables and series resonators can morph; build both that way");
            }
            patch = patch.withMorph(second);
        }
        if (toml.has(StringCurvesText.KEY)) {
            patch = patch.withStrings(StringCurvesText.read(toml));
        }
        patch = patch.withDynamics(DynamicsText.read(toml, patch.dynamics()));
        if (toml.has("tone")) {
            patch = patch.withTone(toml.text("tone", tone -> ToneFile.load(tone, folder)));
        }
        return new PresetFile(patch, toml.has("description") ? toml.text("description", text -> text) : "");
    }

    private static Body body(String nameOrFile, Path folder, int version) {
        return BodyFile.load(
                version == FirstRelease.VERSION ? FirstRelease.body(nameOrFile, folder) : nameOrFile, folder);
    }

    /** The preset as a file that names its body, with its figures rounded. */
    public String text(String bodyFile) {
        return header(description) + soundText(patch, Map.of("body", bodyFile), false);
    }

    public static String header(String description) {
        return "version = " + VERSION + "\ndescription = " + quoted(description) + "\n";
    }

    /** The end of a file: the patch's parts by their keys, its strings, and its parameters. */
    public static String soundText(Patch patch, Map<String, String> parts, boolean exact) {
        StringBuilder text = new StringBuilder();
        parts.forEach((key, reference) -> text.append(key + " = " + quoted(reference) + "\n"));
        text.append('\n')
                .append(StringCurvesText.text(patch.strings(), exact ? 17 : 3))
                .append(DynamicsText.text(patch.dynamics()))
                .append("\n[parameters]\n");
        for (Parameter parameter : Parameter.values()) {
            double value = patch.get(parameter);
            if (value != parameter.defaultValue() && parameter.isInPresets()) {
                String shown = exact ? ParameterText.text(parameter, value) : Numbers.format(value);
                boolean named = !parameter.range().choices().isEmpty();
                text.append(parameter.key() + " = " + (named ? quoted(ParameterText.text(parameter, value)) : shown)
                        + "\n");
            }
        }
        return text.toString();
    }

    public static String quoted(String text) {
        return "\"" + Toml.tomlEscape(text) + "\"";
    }
}
