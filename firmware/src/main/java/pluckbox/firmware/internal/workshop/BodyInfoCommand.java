package pluckbox.firmware.internal.workshop;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import pluckbox.config.internal.sound.BodyFile;
import pluckbox.dsp.internal.body.Body;
import pluckbox.firmware.internal.json.Json;

/** {@code pluckbox body info}. */
@Command(name = "info", description = "Tell what a body holds.")
final class BodyInfoCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "BODY", description = "A factory name or a .body file.")
    private String name;

    @Option(names = "--json", description = "As JSON.")
    private boolean json;

    @Override
    public void run() {
        Body body = BodyFile.load(name, Path.of(""));
        spec.commandLine()
                .getOut()
                .println(json ? Json.of(BodyFacts.json(body)) : String.join("\n", BodyFacts.lines(body)));
    }
}
