package pluckbox.firmware.internal.warmup;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Loads every class that the audio thread can reach, and interns their string constants.
 *
 * <p>Before HotSpot queues a method for its optimising compiler, it resolves every string constant of the method's
 * class, on the thread that ran the method. That allocates unless the strings are interned already, and a rare method
 * may reach the threshold hours after the start, so no warm-up of a bounded length prevents it.
 *
 * <p>The constant pools are read from the class files because Java 17 has no public API for them. Loading and
 * initialising the classes leaves the strings unresolved, and so does a class-data archive under the serial collector.
 */
final class Preloader {
    private static final int UTF8 = 1;
    private static final int CLASS = 7;
    private static final int STRING = 8;

    /** The bytes that follow each kind of tag in a constant pool, from the JVM specification, 4.4. */
    private static final int[] ENTRY_BYTES = {0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

    /** What the JDK itself runs beneath the audio thread's calls; not every JDK has all of these. */
    private static final List<String> JDK_CLASSES = List.of(
            "com/sun/media/sound/AbstractDataLine",
            "com/sun/media/sound/DirectAudioDevice",
            "com/sun/media/sound/DirectAudioDevice$DirectDL",
            "java/lang/Thread",
            "java/lang/invoke/VarHandle",
            "java/lang/invoke/VarHandleGuards",
            "java/lang/invoke/VarForm",
            "java/lang/invoke/MethodHandleImpl",
            "java/lang/invoke/MethodHandle",
            "java/lang/invoke/Invokers",
            "java/lang/invoke/DirectMethodHandle",
            "java/util/Objects",
            "jdk/internal/misc/Blocker",
            "jdk/internal/misc/Unsafe",
            "jdk/internal/util/Preconditions");

    private static final Pattern CORE =
            Pattern.compile("java/(lang|util/concurrent/\\w+)/\\w+|java/io/RandomAccessFile|java/util/Arrays");

    /** Keeps the strings from being collected. */
    private static final Set<String> STRINGS = new HashSet<>();

    private final Set<String> seen = new HashSet<>();

    private Preloader() {}

    static void preload(Class<?>... roots) throws IOException {
        Preloader preloader = new Preloader();
        for (String name : JDK_CLASSES) {
            if (Preloader.class.getResource("/" + name + ".class") != null) {
                preloader.visit(name);
            }
        }
        for (Class<?> root : roots) {
            preloader.visit(root.getName().replace('.', '/'));
        }
    }

    /** Follows references between our own classes transitively, and into core JDK classes for one step. */
    private void visit(String name) throws IOException {
        boolean ours = name.startsWith("pluckbox/");
        if (!seen.add(name)
                || !(ours || JDK_CLASSES.contains(name) || CORE.matcher(name).matches())) {
            return;
        }
        List<String> named = new ArrayList<>();
        try (InputStream in = Preloader.class.getResourceAsStream("/" + name + ".class")) {
            Class.forName(name.replace('/', '.'), ours, Preloader.class.getClassLoader());
            readPool(
                    new DataInputStream(
                            new ByteArrayInputStream(Objects.requireNonNull(in).readAllBytes())),
                    named);
        } catch (ClassNotFoundException e) {
            throw new IOException("the class " + name + " is missing; build Pluckbox again", e);
        }
        for (String other : ours ? named : List.<String>of()) {
            visit(other);
        }
    }

    private static void readPool(DataInputStream data, List<String> classes) throws IOException {
        data.skipNBytes(8);
        String[] texts = new String[data.readUnsignedShort()];
        List<Integer> stringIndexes = new ArrayList<>();
        List<Integer> classIndexes = new ArrayList<>();
        for (int i = 1; i < texts.length; i++) {
            int tag = data.readUnsignedByte();
            switch (tag) {
                case UTF8 -> texts[i] = data.readUTF();
                case CLASS -> classIndexes.add(data.readUnsignedShort());
                case STRING -> stringIndexes.add(data.readUnsignedShort());
                default -> data.skipNBytes(ENTRY_BYTES[tag]);
            }
            i += ENTRY_BYTES[tag] == Long.BYTES ? 1 : 0;
        }
        stringIndexes.forEach(index -> STRINGS.add(texts[index].intern()));
        classIndexes.forEach(index -> classes.add(texts[index]));
    }
}
