package pluckbox.config.internal.workshop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import pluckbox.config.internal.BodyFile;
import pluckbox.config.internal.Factory;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.design.body.BodyFactoring;

/** A step of the build: designs the factory bodies, and lists them and the presets for {@link Factory}. */
public final class FactoryBuild {
    private FactoryBuild() {}

    /** Takes the config folder, and the folder of the factory resources. */
    public static void main(String[] args) throws IOException {
        Path source = Path.of(args[0]);
        Path target = Path.of(args[1]);
        index(source.resolve("presets"), target.resolve("presets"));
        for (String name : index(source.resolve("bodies"), target.resolve("bodies"))) {
            BodyFigures figures = BodyFigures.read(source.resolve("bodies/" + name + ".toml"));
            Body body = BodyFactoring.of(figures.target(), figures.options()).body();
            Files.write(target.resolve("bodies/" + name + ".body"), BodyFile.encode(body));
        }
    }

    private static List<String> index(Path source, Path target) throws IOException {
        try (Stream<Path> files = Files.list(source)) {
            List<String> names = files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.endsWith(".toml"))
                    .map(name -> name.substring(0, name.lastIndexOf('.')))
                    .sorted()
                    .toList();
            Files.write(Files.createDirectories(target).resolve(Factory.INDEX), names);
            return names;
        }
    }
}
