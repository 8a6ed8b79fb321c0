package pluckbox.firmware.released;

import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;

/** Runs the tests with a release's jars on the class path, and writes down its facts. {@code record.sh} starts it. */
public final class Recorder {
    private Recorder() {}

    /** Takes the release's folder, and an empty one to work in. */
    public static void main(String[] args) throws Exception {
        Release release = new Release(Path.of(args[0]).toAbsolutePath(), true);
        for (Class<?> type : List.of(
                ReleasedFilesTest.class,
                ReleasedInterfaceTest.class,
                ReleasedDaemonTest.class,
                ReleasedSetupTest.class)) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.isAnnotationPresent(ParameterizedTest.class)) {
                    Object test = type.getDeclaredConstructor().newInstance();
                    type.getDeclaredField("scratch").set(test, Files.createTempDirectory(Path.of(args[1]), "t"));
                    method.invoke(test, release);
                }
            }
        }
    }
}
