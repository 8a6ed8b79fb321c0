"""Writes a synthetic tap and three synthetic notes into a folder, for store.sh."""
import math
import random
import sys
import wave

RATE = 48000


def write(name, seconds, modes):
    """Each mode is Hz, amplitude and T60. The sound starts after 50 ms of silence."""
    x = [0.0] * (RATE // 20)
    for n in range(int(seconds * RATE)):
        t = n / RATE
        x.append(sum(a * math.sin(2 * math.pi * hz * t) * 10 ** (-3 * t / t60) for hz, a, t60 in modes if t < 2 * t60))
    scale = 0.7 * 2**23 / max(map(abs, x))
    with wave.open(f"{sys.argv[1]}/{name}.wav", "wb") as out:
        out.setparams((1, 3, RATE, 0, "NONE", ""))
        out.writeframes(b"".join(round(v * scale).to_bytes(3, "little", signed=True) for v in x))


chance = random.Random(1)
# A near-harmonic series, so that a body with a delay loop can be made of it, under dense and short modes.
series = [(110 * k * (1 + 0.001 * k), 1 / k, 0.6 / k**0.5) for k in range(1, 7)]
dense = [(700 * 1.07**k, chance.uniform(-0.5, 0.5), 0.02) for k in range(40)]
write("tap", 0.8, series + dense)
for note in (43, 57, 72):
    first = 440 * 2 ** ((note - 69) / 12)
    partials = [(k * first * math.sqrt(1 + 4e-5 * k * k), math.sin(0.6 * k) / k, 5 / (1 + 0.3 * k)) for k in range(1, 17)]
    write(f"note-{note}", 2, partials + [(143, 0.2, 0.3)] + [(hz, a / 5, t60) for hz, a, t60 in dense])
