package pluckbox.dsp.internal.fixed;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.signal.Ramp;

/**
 * {@link Lanes} in 128 bits, which is NEON's width. Its integer lanes keep only the low half of a product, so each
 * sample is multiplied in two pieces. Until the JVM has compiled it, it is slow and allocates.
 */
public final class VectorLanes implements Lanes {
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_128;
    private static final IntVector DROPPED = IntVector.broadcast(INTS, Dispersion.DROPPED);

    @Override
    public void disperse(int[] figures, int[] samples) {
        IntVector coefficient = IntVector.fromArray(INTS, figures, 0);
        IntVector input = IntVector.fromArray(INTS, figures, COUNT);
        IntVector first = IntVector.fromArray(INTS, figures, 2 * COUNT);
        IntVector second = IntVector.fromArray(INTS, figures, 3 * COUNT);
        IntVector third = IntVector.fromArray(INTS, figures, 4 * COUNT);
        IntVector fourth = IntVector.fromArray(INTS, figures, 5 * COUNT);
        IntVector firstLow = IntVector.fromArray(INTS, figures, 6 * COUNT);
        IntVector secondLow = IntVector.fromArray(INTS, figures, 7 * COUNT);
        IntVector thirdLow = IntVector.fromArray(INTS, figures, 8 * COUNT);
        IntVector fourthLow = IntVector.fromArray(INTS, figures, 9 * COUNT);
        for (int at = 0; at < COUNT * Ramp.TICK_FRAMES; at += COUNT) {
            IntVector sample = IntVector.fromArray(INTS, samples, at);
            IntVector difference = sample.sub(first);
            firstLow = lowProduct(difference, coefficient, firstLow);
            IntVector newFirst = plusProduct(input, difference, coefficient, firstLow);
            difference = newFirst.sub(second);
            secondLow = lowProduct(difference, coefficient, secondLow);
            IntVector newSecond = plusProduct(first, difference, coefficient, secondLow);
            difference = newSecond.sub(third);
            thirdLow = lowProduct(difference, coefficient, thirdLow);
            IntVector newThird = plusProduct(second, difference, coefficient, thirdLow);
            difference = newThird.sub(fourth);
            fourthLow = lowProduct(difference, coefficient, fourthLow);
            fourth = plusProduct(third, difference, coefficient, fourthLow);
            input = sample;
            first = newFirst;
            second = newSecond;
            third = newThird;
            fourth.intoArray(samples, at);
        }
        input.intoArray(figures, COUNT);
        first.intoArray(figures, 2 * COUNT);
        second.intoArray(figures, 3 * COUNT);
        third.intoArray(figures, 4 * COUNT);
        fourth.intoArray(figures, 5 * COUNT);
        firstLow.intoArray(figures, 6 * COUNT);
        secondLow.intoArray(figures, 7 * COUNT);
        thirdLow.intoArray(figures, 8 * COUNT);
        fourthLow.intoArray(figures, 9 * COUNT);
    }

    /** The product of a sample's low bits, and the carry from the last one. */
    private static IntVector lowProduct(IntVector sample, IntVector coefficient, IntVector last) {
        return sample.and(DROPPED).mul(coefficient).add(last.and(DROPPED));
    }

    private static IntVector plusProduct(IntVector base, IntVector sample, IntVector coefficient, IntVector low) {
        return sample.lanewise(VectorOperators.ASHR, Dispersion.BITS)
                .mul(coefficient)
                .add(base)
                .add(low.lanewise(VectorOperators.ASHR, Dispersion.BITS));
    }
}
