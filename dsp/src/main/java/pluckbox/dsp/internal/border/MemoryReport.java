package pluckbox.dsp.internal.border;

import java.util.List;

/**
 * What an engine chose in order to fit its memory budget.
 *
 * @param lowestNote the lowest that plays at its own pitch
 * @param lowestNoteOfAllVoices the lowest that all voices can play at once
 * @param sacrifices what it gave up, each as a clause for the user
 */
public record MemoryReport(int voices, int lowestNote, int lowestNoteOfAllVoices, List<String> sacrifices) {}
