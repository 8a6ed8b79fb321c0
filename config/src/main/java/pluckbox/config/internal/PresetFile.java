package pluckbox.config.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tomlj.Toml;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Body;

/** A preset as it is stored: a body, a tone, and the parameters that differ from their defaults. */
public record PresetFile(Patch patch, String description) {
    public static final int VERSION = 1;

    private static final String PARAMETERS = "parameters.";

    /** Reads a factory preset, or a file whose path starts from {@code folder}. */
    public static PresetFile load(String nameOrFile, Path folder) {
        Factory.Found found = Factory.PRESETS.find(nameOrFile, folder, TomlSection.MAX_BYTES);
        List<String> keys = new ArrayList<>(List.of("description", "body", "morph", "tone", StringCurvesText.KEY));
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
        if (toml.has("morph")) {
            Body second = toml.text("morph", body -> BodyFile.load(body, found.folder()));
            if (!second.canMorph() || !patch.body().canMorph()) {
                throw toml.error(
                        "morph", "only bodies with tables and series resonators can morph; build both that way");
            }
            patch = patch.withMorph(second);
        }
        if (toml.has(StringCurvesText.KEY)) {
            patch = patch.withStrings(StringCurvesText.read(toml));
        }
        if (toml.has(PARAMETERS + Parameter.TUNING.key())) {
            throw toml.error(
                    PARAMETERS + Parameter.TUNING.key(),
                    "tuning is not part of a preset; set it in the configuration, or with --set");
        }
        if (toml.has("tone")) {
            patch = patch.withTone(toml.text("tone", tone -> ToneFile.load(tone, found.folder())));
        }
        return new PresetFile(patch, toml.has("description") ? toml.text("description", text -> text) : "");
    }

    /** The preset as a file that names its body; its parameters are rounded to six digits. */
    public String text(String bodyFile) {
        StringBuilder text = new StringBuilder("version = " + VERSION + "\n");
        text.append("description = \"").append(Toml.tomlEscape(description)).append("\"\n");
        text.append("body = \"").append(Toml.tomlEscape(bodyFile)).append("\"\n\n");
        text.append(StringCurvesText.text(patch.strings())).append("\n[parameters]\n");
        for (Parameter parameter : Parameter.values()) {
            double value = patch.get(parameter);
            if (value != parameter.defaultValue()) {
                String shown = parameter.range().choices().isEmpty()
                        ? Numbers.format(value)
                        : '"' + ParameterText.text(parameter, value) + '"';
                text.append(parameter.key()).append(" = ").append(shown).append('\n');
            }
        }
        return text.toString();
    }
}
