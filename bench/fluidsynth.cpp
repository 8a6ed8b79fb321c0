// Times FluidSynth's nylon guitar as `pluckbox bench` times ours: 64 notes, all struck again each half second, by the
// thread's CPU clock, the least of seven runs. Reverb and chorus are off, and the time is divided by the voices that sound.
#include <fluidsynth.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "cpu_seconds.h"

namespace {

constexpr int kRateHz = 48000;
constexpr int kNotes = 64;
constexpr int kBlockFrames = 64;
constexpr int kNylonGuitar = 24;

// Plays one second, and returns the frames of all voices together.
double playSecond(fluid_synth_t* synth) {
  double voiceFrames = 0;
  float stereo[2 * kBlockFrames];
  for (int frame = 0; frame < kRateHz; frame += kBlockFrames) {
    if (frame % (kRateHz / 2) == 0) {
      fluid_synth_all_sounds_off(synth, -1);
      for (int v = 0; v < kNotes; v++) fluid_synth_noteon(synth, v / 48, 40 + 7 * v % 48, 100);
    }
    fluid_synth_write_float(synth, kBlockFrames, stereo, 0, 2, stereo, 1, 2);
    voiceFrames += kBlockFrames * fluid_synth_get_active_voice_count(synth);
  }
  return voiceFrames;
}

}  // namespace

int main() {
  fluid_settings_t* settings = new_fluid_settings();
  fluid_settings_setnum(settings, "synth.sample-rate", kRateHz);
  fluid_settings_setint(settings, "synth.reverb.active", 0);
  fluid_settings_setint(settings, "synth.chorus.active", 0);
  fluid_synth_t* synth = new_fluid_synth(settings);
  if (fluid_synth_sfload(synth, "/usr/share/sounds/sf2/FluidR3_GM.sf2", 1) == FLUID_FAILED) return 1;
  for (int channel = 0; channel < 2; channel++) fluid_synth_program_change(synth, channel, kNylonGuitar);
  double least = HUGE_VAL;
  for (int run = 0; run < 7; run++) {
    double start = cpuSeconds();
    double voiceFrames = playSecond(synth);
    if (!(voiceFrames > 0)) return 1;
    least = std::min(least, (cpuSeconds() - start) / voiceFrames);
  }
  std::printf("FluidSynth ns_per_voice_sample: %.2f\n", least * 1e9);
}
