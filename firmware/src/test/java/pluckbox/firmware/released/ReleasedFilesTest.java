package pluckbox.firmware.released;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pluckbox.config.Presets;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.firmware.testing.Run;

/** What a release stored opens with all its values, and sounds as it did. */
class ReleasedFilesTest {
    private static final String RELEASES = "pluckbox.firmware.released.Release#all";

    @TempDir
    Path scratch;

    private static List<Path> presets(Path stored) throws Exception {
        List<Path> files = new ArrayList<>(Release.files(stored.resolve("presets"), ".toml"));
        // A name outside ASCII needs a UTF-8 locale, so the daemon's tests open that one.
        Release.files(stored.resolve("state/presets"), ".toml").stream()
                .filter(file -> String.valueOf(file.getFileName()).matches("\\p{ASCII}+"))
                .forEach(files::add);
        return files;
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void presetsKeepEveryValue(Release release) throws Exception {
        Path stored = release.copyTo(scratch);
        Map<String, String> facts = new LinkedHashMap<>();
        for (Path file : presets(stored)) {
            Patch patch = Presets.load(file.toString());
            facts.put(stored.relativize(file) + " name", patch.name());
            for (Parameter parameter : Parameter.values()) {
                facts.put(stored.relativize(file) + " " + parameter.key(), String.valueOf(patch.get(parameter)));
            }
        }
        release.hold("preset-values", facts);
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void presetsAndTonesSoundAsTheyDid(Release release) throws Exception {
        Path stored = release.copyTo(scratch);
        SoundFacts sounds = new SoundFacts(release, scratch);
        for (Path file : presets(stored)) {
            sounds.preset(stored.relativize(file).toString(), file);
        }
        Path plain = stored.resolve("presets/plain.toml");
        for (Path tone : Release.files(stored.resolve("tones"), ".toml")) {
            sounds.notes(stored.relativize(tone).toString(), 1, "--preset", plain, "--tone", tone);
        }
        sounds.hold("preset-sounds");
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void bodiesKeepTheirValuesAndSound(Release release) throws Exception {
        Path stored = release.copyTo(scratch);
        SoundFacts sounds = new SoundFacts(release, scratch);
        Map<String, String> facts = new LinkedHashMap<>();
        for (Path body : Release.files(stored.resolve("bodies"), ".body")) {
            String name = stored.relativize(body).toString();
            FlatJson info = new FlatJson(Run.ok("body", "info", body, "--json").out());
            facts.putAll(info.types("body info"));
            // The size is that of today's encoding.
            facts.putAll(info.values(name, "(?!\\.bytes).*"));
            sounds.response(name, body);
            sounds.notes(name, 1, "--preset", stored.resolve("presets/plain.toml"), "--body", body);
        }
        release.hold("body-values", facts);
        sounds.hold("body-sounds");
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void figuresBuildTheBodiesThatTheyDid(Release release) throws Exception {
        Path stored = release.copyTo(scratch);
        SoundFacts sounds = new SoundFacts(release, scratch);
        Map<String, String> facts = new LinkedHashMap<>();
        Path body = scratch.resolve("built.body");
        for (Path figures : Release.files(stored.resolve("figures"), "")) {
            String name = stored.relativize(figures).toString();
            Run.ok("body", "build", figures, "-o", body);
            facts.putAll(new FlatJson(Run.ok("body", "info", body, "--json").out()).values(name, "(?!\\.bytes).*"));
            sounds.response(name, body);
        }
        release.hold("figure-values", facts);
        sounds.hold("figure-sounds");
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void boardsKeepTheirWiring(Release release) throws Exception {
        Path stored = release.copyTo(scratch);
        Map<String, String> facts = new LinkedHashMap<>();
        for (Path board : Release.files(stored.resolve("boards"), ".toml")) {
            String name = stored.relativize(board).toString();
            List<String> lines = Run.ok("wiring", board).out().lines().toList();
            facts.put(name + " title", lines.get(0));
            for (String line : lines) {
                String[] cells = line.replaceAll("^\\| | *\\|$", "").split(" *\\| ", -1);
                if (line.startsWith("|") && cells[1].matches("\\d+")) {
                    facts.put(
                            name + " " + cells[0] + ", " + cells[1],
                            String.join(", ", List.of(cells).subList(2, cells.length)));
                } else if (line.contains("SSD1306")) {
                    facts.put(name + " display", line.replaceAll(".*(0x\\w+).*", "$1"));
                }
            }
        }
        release.hold("wiring", facts);
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void checkAcceptsEachKindAndChangesNothing(Release release) throws Exception {
        Path stored = release.copyTo(scratch);
        for (String name : Stream.of(
                        "configuration/every-key.toml",
                        "configuration/pentatonic.scl",
                        "configuration/pentatonic.kbm",
                        "boards/every-key.toml",
                        "presets/every-key.toml",
                        "tones/cabinet.toml",
                        "bodies/loops.body",
                        "figures/envelopes.toml",
                        "figures/voicings.toml",
                        "state/state.toml")
                .toList()) {
            Run.ok("check", stored.resolve(name));
            assertEquals(
                    -1, Files.mismatch(stored.resolve(name), release.folder().resolve(name)), name);
        }
    }
}
