// Times two of STK's instruments as `pluckbox bench` times ours: 64 voices, all plucked again each half second,
// by the thread's CPU clock, the least of seven runs. Each gets the faster of the two orders of its loops.
#include <Mandolin.h>
#include <Plucked.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <deque>
#ifdef __x86_64__
#include <pmmintrin.h>
#endif

#include "cpu_seconds.h"

namespace {

constexpr int kRateHz = 48000;
constexpr int kVoices = 64;
constexpr int kBlockFrames = 64;
constexpr double kLowestHz = 41;

// Plays one second, and returns its energy so that none of the work can be left out.
template <class Instrument>
double playSecond(std::deque<Instrument>& voices, bool voiceByVoice) {
  double energy = 0;
  for (int frame = 0; frame < kRateHz; frame += kBlockFrames) {
    for (int v = 0; frame % (kRateHz / 2) == 0 && v < kVoices; v++) {
      voices[v].noteOn(440 * std::exp2((40 + 7 * v % 48 - 69) / 12.0), 100 / 127.0);
    }
    std::array<double, kBlockFrames> block{};
    if (voiceByVoice) {
      for (auto& voice : voices)
        for (double& sample : block) sample += voice.Instrument::tick();
    } else {
      for (double& sample : block)
        for (auto& voice : voices) sample += voice.Instrument::tick();
    }
    for (double sample : block) energy += sample * sample;
  }
  return energy;
}

template <class Instrument>
bool report(const char* name) {
  std::deque<Instrument> voices;
  while (voices.size() < kVoices) voices.emplace_back(kLowestHz);
  double least = HUGE_VAL;
  for (int run = 0; run < 2 * 7; run++) {
    double start = cpuSeconds();
    if (!(playSecond(voices, run % 2 == 0) > 0)) return false;
    least = std::min(least, cpuSeconds() - start);
  }
  std::printf("%s ns_per_voice_sample: %.2f\n", name, least * 1e9 / kRateHz / kVoices);
  return true;
}

}  // namespace

int main() {
#ifdef __x86_64__
  // Dying strings would otherwise be slowed by denormal numbers.
  _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);
  _MM_SET_DENORMALS_ZERO_MODE(_MM_DENORMALS_ZERO_ON);
#endif
  stk::Stk::setSampleRate(kRateHz);
  stk::Stk::setRawwavePath("/usr/share/stk/rawwaves/");
  return report<stk::Plucked>("Plucked") && report<stk::Mandolin>("Mandolin") ? 0 : 1;
}
