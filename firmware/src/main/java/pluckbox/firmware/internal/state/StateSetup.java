package pluckbox.firmware.internal.state;

import java.util.function.UnaryOperator;
import pluckbox.config.internal.state.ConfiguredPresets;
import pluckbox.config.internal.state.StateFolder;
import pluckbox.dsp.Patch;

/**
 * What the configuration and the command line say about the player's state.
 *
 * @param first the configured preset, with the options of the command line and the box's settings applied
 * @param overrides gives the sound to start with in place of a stored last one
 * @param broken whether the configuration could not be read, so that this is the factory's setup
 */
public record StateSetup(
        StateFolder folder, ConfiguredPresets presets, Patch first, UnaryOperator<Patch> overrides, boolean broken) {}
