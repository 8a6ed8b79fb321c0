package pluckbox.dsp.internal.design.string.fit;

import java.util.Arrays;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.WoodCoefficients;

/**
 * The power over time of each source of a note's sound, worked out without playing it, for a pluck of unit force. The
 * sources are the groups of partials and then the parts of the strike, as in {@link NoteModel#levels}.
 */
final class Envelopes {
    /** A partial's power has a derivative by each plane's decay rate, the log of the share, and the log of the beat. */
    static final int STRING_SLOPES = 4;

    /** The time in which the attack's diffusers let its power fall by e, and the mean time of the ring's first echoes. */
    private static final double ATTACK_SECONDS = 0.004;

    private static final double FIRST_ECHO_SECONDS = 0.014;
    private static final double NUDGE = 0.02;

    /** By source and step of the {@link TimeGrid}. */
    final double[][] powers;

    /** By source, slope and step. The ring and the modes have one slope, by the log of their decay rate. */
    final double[][][] slopes;

    /** For each group and slope, its derivative by each of the {@link StringUnknowns}. */
    final double[][][] chain;

    /** The power at which each group of partials starts. */
    final double[] startPowers;

    /** When the pluck comes, and when most of it has passed the bloom, in seconds from the start of the views. */
    private final double pluckTime;

    final double onsetTime;

    /** With {@code rateSteps}, the logs of the ring's and the modes' decay rates differ from those of the body. */
    Envelopes(NoteModel note, SharedBody body, double[] rateSteps, double pluckTime) {
        this.pluckTime = pluckTime;
        onsetTime = pluckTime + body.bloomSeconds();
        int groups = note.partials().groups();
        powers = new double[note.levels()][TimeGrid.STEPS];
        slopes = new double[note.levels()][][];
        chain = new double[groups][STRING_SLOPES][StringUnknowns.COUNT];
        startPowers = new double[groups];
        addPartials(note, body);
        for (int i = 0; i < note.strikeDb().length; i++) {
            double power = RealTimeMath.gainOfDecibels(2 * note.strikeDb()[i]);
            if (i < Wood.RING) {
                addAttack(groups + i, i, power);
            } else if (i < Wood.MODES) {
                double rate = body.decay().rateAt(Wood.bandHz(i - Wood.RING));
                addRing(groups + i, i - Wood.RING, power, rate * StrictMath.exp(rateSteps[i - Wood.RING]));
            } else {
                double rate =
                        RealTimeMath.LN_1000 / body.modes().get(i - Wood.MODES).seconds();
                addDecay(groups + i, power / 2, rate * StrictMath.exp(rateSteps[i - Wood.RING]), pluckTime, 0);
            }
        }
    }

    private void addPartials(NoteModel note, SharedBody body) {
        Partials partials = note.partials();
        StringCurves.Point string = note.point();
        double[][] rates = {partials.decayRates(string, false), partials.decayRates(string, true)};
        findChain(note, rates);
        double[] rise = new double[TimeGrid.STEPS];
        Arrays.setAll(rise, step -> rise(TimeGrid.time(step) - pluckTime, body.bloomSeconds()));
        double share = string.afterShare();
        for (int group = 0; group < partials.groups(); group++) {
            startPowers[group] = RealTimeMath.gainOfDecibels(2 * note.tableDb()[group])
                    * partials.enginePower(group, body.hardnessOctaves(), body.resonators());
            double beat = 2 * Math.PI * partials.hz(group) * string.beatCents() * RealTimeMath.LN_2 / 1_200;
            double[][] slope = new double[STRING_SLOPES][TimeGrid.STEPS];
            slopes[group] = slope;
            for (int step = 0; step < TimeGrid.STEPS; step++) {
                double t = Math.max(0, TimeGrid.time(step) - onsetTime);
                double first = (1 - share) * StrictMath.exp(-rates[0][group] * t);
                double second = share * StrictMath.exp(-rates[1][group] * t);
                double cosine = RealTimeMath.cos(beat * t);
                double scale = startPowers[group] * rise[step];
                double byFirst = 2 * scale * first * (first + second * cosine);
                double bySecond = 2 * scale * second * (second + first * cosine);
                powers[group][step] = (byFirst + bySecond) / 2;
                slope[0][step] = -t * byFirst;
                slope[1][step] = -t * bySecond;
                slope[2][step] = bySecond - byFirst * share / (1 - share);
                slope[3][step] = -2 * scale * first * second * beat * t * RealTimeMath.sin(beat * t);
            }
        }
    }

    /** The loop limits its filters in ways that have no simple derivative, so each figure is nudged. */
    private void findChain(NoteModel note, double[][] rates) {
        for (int unknown = 0; unknown < StringUnknowns.COUNT; unknown++) {
            if (unknown == StringUnknowns.SHARE || unknown == StringUnknowns.BEAT) {
                for (double[][] group : chain) {
                    group[unknown == StringUnknowns.SHARE ? 2 : 3][unknown] = 1;
                }
                continue;
            }
            double[] logs = note.string().clone();
            logs[unknown] += NUDGE;
            StringCurves.Point nudged = StringUnknowns.point(note.key(), logs, note.stiffness());
            for (int plane = 0; plane < 2; plane++) {
                double[] moved = note.partials().decayRates(nudged, plane == 1);
                for (int group = 0; group < chain.length; group++) {
                    chain[group][plane][unknown] = (moved[group] - rates[plane][group]) / NUDGE;
                }
            }
        }
    }

    private static double rise(double time, double seconds) {
        return time <= 0 ? 0 : 1 - StrictMath.exp(-time / (seconds + 1e-4));
    }

    /** A Hann window's mean square is 3/8, and a tone's is 1/2. */
    private static double burstEnergy(int band) {
        return 3 / 16.0 * burstSeconds(band);
    }

    static double burstSeconds(int band) {
        return (double) WoodCoefficients.burstFrames(band, Knock.RATE_HZ) / Knock.RATE_HZ;
    }

    private void addAttack(int source, int band, double power) {
        double start = pluckTime + burstSeconds(band) / 3;
        addDecay(source, power * burstEnergy(band) / ATTACK_SECONDS, 0.5 / ATTACK_SECONDS, start, 0);
        slopes[source] = new double[0][];
    }

    /** Each line takes the whole burst, and the energy then spreads evenly over all of them. */
    private void addRing(int source, int band, double power, double rate) {
        double lineSeconds = 0;
        for (int line = 0; line < WoodCoefficients.LINES; line++) {
            lineSeconds += (double) WoodCoefficients.lineFrames(line, Knock.RATE_HZ) / Knock.RATE_HZ;
        }
        double spread = power * burstEnergy(band) * WoodCoefficients.LINES / lineSeconds;
        double start = pluckTime + burstSeconds(band) / 2 + FIRST_ECHO_SECONDS / 2;
        addDecay(source, spread * StrictMath.exp(-rate * FIRST_ECHO_SECONDS), rate, start, FIRST_ECHO_SECONDS / 2);
    }

    private void addDecay(int source, double power, double rate, double start, double riseSeconds) {
        slopes[source] = new double[1][TimeGrid.STEPS];
        for (int step = 0; step < TimeGrid.STEPS; step++) {
            double t = TimeGrid.time(step) - start;
            if (t > 0) {
                powers[source][step] = power * rise(t, riseSeconds) * StrictMath.exp(-2 * rate * t);
                slopes[source][0][step] = -2 * rate * t * powers[source][step];
            }
        }
    }
}
