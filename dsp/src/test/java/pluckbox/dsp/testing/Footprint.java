package pluckbox.dsp.testing;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import pluckbox.dsp.Engine;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.BankMode;
import pluckbox.dsp.internal.body.BodyFilter;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.Dynamics;
import pluckbox.dsp.internal.body.Emphasis;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.body.NoiseBurst;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.control.Metronome;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.playing.Chord;
import pluckbox.dsp.internal.playing.KeyPitches;
import pluckbox.dsp.internal.playing.Strummer;
import pluckbox.dsp.internal.voice.Channel;
import pluckbox.dsp.internal.voice.MemoryPlan;

/** Weighs the objects that the signal path and the voices really hold, as a 64-bit JVM lays them out. */
public final class Footprint {
    private static final Set<Class<?>> NOT_STATE = Set.of(
            Patch.class,
            Channel.class,
            SmoothedParameters.class,
            MemoryPlan.class,
            Mode.class,
            BankMode.class,
            StringCurves.Point.class,
            StringCurves.Point[].class,
            KeyPitches.class,
            Strummer.class,
            Metronome.class,
            Chord.class,
            byte[].class,
            Channel[].class,
            Cascade.class,
            Wood.class,
            Dynamics.class,
            BodyFilter.class,
            Emphasis.class,
            NoiseBurst.class);

    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    private Footprint() {}

    public static long of(Engine engine) throws ReflectiveOperationException {
        return new Footprint().weigh(engine);
    }

    private long weigh(Object object) throws ReflectiveOperationException {
        // The only lists are of figures, which belong to the patch.
        if (object == null || object instanceof List || NOT_STATE.contains(object.getClass()) || !seen.add(object)) {
            return 0;
        }
        long own = 12;
        long held = 0;
        Class<?> element = object.getClass().getComponentType();
        if (element != null) {
            own = 16 + (long) Array.getLength(object) * width(element);
            for (int i = 0; !element.isPrimitive() && i < Array.getLength(object); i++) {
                held += weigh(Array.get(object, i));
            }
        }
        for (Field field : object.getClass().getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
                field.setAccessible(true);
                own += width(field.getType());
                held += field.getType().isPrimitive() ? 0 : weigh(field.get(object));
            }
        }
        return (own + 7) / 8 * 8 + held;
    }

    private static int width(Class<?> type) {
        return Map.<Class<?>, Integer>of(long.class, 8, double.class, 8, short.class, 2, boolean.class, 1)
                .getOrDefault(type, 4);
    }
}
