package pluckbox.firmware.internal.daemon;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pluckbox.config.Presets;
import pluckbox.dsp.Parameter;

/** The player's state as plain values in memory, with no threads and no files. */
final class StateModel {
    static final List<String> FACTORY = List.of("plain", "glass", "harp");

    /** Each sound is the values of the parameters that a preset holds. */
    final Map<String, Map<Parameter, Double>> saved = new TreeMap<>();

    final Map<String, Map<Parameter, Double>> previous = new TreeMap<>();
    final Map<Parameter, Integer> learned = new TreeMap<>();
    final List<String> numbers = new ArrayList<>(FACTORY);
    String name = "plain";
    Map<Parameter, Double> live = stored("plain");
    double tuning = 440;

    static Map<Parameter, Double> valuesOf(Function<Parameter, Double> sound) {
        Map<Parameter, Double> values = new TreeMap<>();
        Stream.of(Parameter.values())
                .filter(Parameter::isInPresets)
                .forEach(parameter -> values.put(parameter, sound.apply(parameter)));
        return values;
    }

    StateModel copy() {
        StateModel copy = new StateModel();
        copy.saved.putAll(saved);
        copy.previous.putAll(previous);
        copy.learned.putAll(learned);
        copy.numbers.clear();
        copy.numbers.addAll(numbers);
        copy.name = name;
        copy.live = live;
        copy.tuning = tuning;
        return copy;
    }

    boolean exists(String preset) {
        return saved.containsKey(preset) || FACTORY.contains(preset);
    }

    private Map<Parameter, Double> stored(String preset) {
        return saved.containsKey(preset) || !exists(preset) ? saved.get(preset) : valuesOf(Presets.load(preset)::get);
    }

    void set(Parameter parameter, double value) {
        if (parameter == Parameter.TUNING) {
            tuning = value;
        } else {
            live = new TreeMap<>(live);
            live.put(parameter, value);
        }
    }

    void learn(Parameter parameter, int controller) {
        learned.values().remove(controller);
        learned.put(parameter, controller);
    }

    void control(int controller, int value) {
        learned.forEach((parameter, own) -> {
            if (own == controller) {
                set(parameter, parameter.range().at(value / 127.0));
            }
        });
    }

    void load(String preset) {
        if (exists(preset)) {
            name = preset;
            live = stored(preset);
        }
    }

    void programChange(int number) {
        if (number < numbers.size()) {
            load(numbers.get(number));
        }
    }

    void next() {
        List<String> listed = numbers.stream().filter(this::exists).toList();
        load(listed.get((listed.indexOf(name) + 1) % listed.size()));
    }

    void save(String preset) {
        name = preset;
        if (!live.equals(saved.get(preset))) {
            exchange(preset, live);
        }
    }

    /** Makes the saved version the previous one, and stores another or none. */
    private void exchange(String preset, Map<Parameter, Double> sound) {
        previous.compute(preset, (key, old) -> saved.get(preset));
        saved.compute(preset, (key, old) -> sound);
        number(preset);
    }

    private void number(String preset) {
        if (!numbers.contains(preset)) {
            while (!exists(numbers.get(numbers.size() - 1))) {
                numbers.remove(numbers.size() - 1);
            }
            numbers.add(preset);
        }
    }

    void undo(String preset) {
        if (previous.containsKey(preset) || (saved.containsKey(preset) && FACTORY.contains(preset))) {
            replace(preset, previous.get(preset));
        }
    }

    void delete(String preset) {
        if (saved.containsKey(preset)) {
            replace(preset, null);
        } else {
            previous.remove(preset);
        }
    }

    private void replace(String preset, Map<Parameter, Double> sound) {
        boolean playingUnedited = name.equals(preset) && live.equals(stored(preset));
        exchange(preset, sound);
        if (playingUnedited) {
            load(preset);
        }
    }

    void rename(String preset, String newName) {
        if (!saved.containsKey(preset) || exists(newName)) {
            return;
        }
        saved.put(newName, saved.remove(preset));
        Map<Parameter, Double> before = previous.remove(preset);
        previous.compute(newName, (key, old) -> before);
        if (!FACTORY.contains(preset)) {
            numbers.replaceAll(other -> other.equals(newName) ? "" : other.equals(preset) ? newName : other);
        }
        number(newName);
        name = name.equals(preset) ? newName : name;
    }

    void move(String preset, int number) {
        if (!exists(preset) || numbers.stream().skip(number).noneMatch(this::exists)) {
            return;
        }
        if (exists(numbers.get(number))) {
            numbers.remove(preset);
            numbers.add(number, preset);
        } else {
            Collections.swap(numbers, numbers.indexOf(preset), number);
        }
    }

    /** All that can be seen from outside. */
    List<Object> view() {
        String list = IntStream.range(0, numbers.size())
                .filter(number -> exists(numbers.get(number)))
                .mapToObj(number -> number + " " + numbers.get(number))
                .collect(Collectors.joining(","));
        return List.of(name, list, learned, tuning, live, saved, previous);
    }
}
