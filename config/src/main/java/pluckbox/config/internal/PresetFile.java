package pluckbox.config.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;

/** A preset as it is stored: a body, a tone, and the parameters that differ from their defaults. */
public record PresetFile(Patch patch, String description) {
    public static final int VERSION = 1;

    private static final String PARAMETERS = "parameters.";

    /** Reads a factory preset, or a file whose path starts from {@code folder}. */
    public static PresetFile load(String nameOrFile, Path folder) {
        Factory.Found found = Factory.PRESETS.find(nameOrFile, folder, TomlSection.MAX_BYTES);
        List<String> keys = new ArrayList<>(List.of("description", "body", "tone"));
        for (Parameter parameter : Parameter.values()) {
            keys.add(PARAMETERS + parameter.key());
        }
        TomlSection toml = TomlSection.parse(found.bytes(), found.label(), "preset", VERSION, keys);

        Patch patch = Patch.named(found.name());
        for (Parameter parameter : Parameter.values()) {
            String key = PARAMETERS + parameter.key();
            if (toml.has(key)) {
                patch = patch.with(parameter, toml.text(key, text -> ParameterText.value(parameter, text)));
            }
        }
        if (toml.has("body")) {
            patch = patch.withBody(toml.text("body", body -> BodyFile.load(body, found.folder())));
        }
        if (toml.has("tone")) {
            patch = patch.withTone(toml.text("tone", tone -> ToneFile.load(tone, found.folder())));
        }
        return new PresetFile(patch, toml.has("description") ? toml.text("description", text -> text) : "");
    }
}
