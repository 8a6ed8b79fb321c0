package pluckbox.firmware.internal.midi;

import pluckbox.config.internal.settings.MidiSettings;
import pluckbox.firmware.internal.controllers.ControllerLearner;
import pluckbox.firmware.internal.controllers.ControllerMap;
import pluckbox.firmware.internal.monitor.MidiMonitor;

/** What outlives an engine, and passes from each {@link MidiDispatcher} to its successor. */
final class MidiState {
    final Programs programs;
    final ControllerMap controllers;
    final ControllerLearner learner;
    final MidiMonitor monitor = new MidiMonitor();
    final KeyTuning tuning = new KeyTuning();

    private int deferredRequest = Programs.NO_REQUEST;

    MidiState(Programs programs, MidiSettings settings) {
        this.programs = programs;
        controllers = new ControllerMap(settings);
        learner = new ControllerLearner(controllers);
    }

    void requestProgram(int request) {
        deferredRequest = programs.request(request) ? Programs.NO_REQUEST : request;
    }

    int takeDeferredRequest() {
        int request = deferredRequest;
        deferredRequest = Programs.NO_REQUEST;
        return request;
    }
}
