package org.gii.api.column.scalar;

/** The functions of the standard normal distribution, each to a few units in the last place over its whole range. */
public final class StandardNormal {
    /** Beyond this the density is zero. */
    public static final double REACH = 40;

    /** Adding this and taking it away rounds a number within reach to 26 bits, whose square is exact. */
    public static final double SPLITTER = 0x1.8p32;

    /** The leading bits of −ln √(2π), few enough to be added exactly to half such a square. */
    public static final double LOG_PEAK_HEAD = -0x1.d67f1c86p-1;

    /** The rest of −ln √(2π). */
    public static final double LOG_PEAK_TAIL = -3.45240115023146e-11;

    /** The hazard φ(x) / Φ(−x) for x ≥ 0, with a relative error of 1.2 × 10<sup>−17</sup> before rounding. */
    public static final NearlyLinear HAZARD = new NearlyLinear(
            new double[] {
                0,
                6.880979816829294e-07,
                2.0075095074271528e-05,
                0.00028917309590578054,
                0.0026629351567124706,
                0.017167294649532056,
                0.08020120704744664,
                0.2721029908225738,
                0.6509019466403498,
                1.0098610978653548,
                0.7978845608028653
            },
            new double[] {
                6.880979816858201e-07,
                2.0075095073290854e-05,
                0.0002905492920003938,
                0.0027030853372520384,
                0.017741512698872693,
                0.0854066125435037,
                0.3047317745906336,
                0.7961639873911344,
                1.4630059437601135,
                1.7211027671922334,
                1
            });

    /**
     * The ratio ln(2p) / Φ⁻¹(p) for p ≤ ½ as a function of √(¼ − ½ ln 2p) − ½, with a relative error of 4.6 ×
     * 10<sup>−17</sup> before rounding.
     */
    public static final NearlyLinear QUANTILE_DIVISOR = new NearlyLinear(
            new double[] {
                1.3067765064594487e-07,
                2.936884697566597e-05,
                0.0017502417942102386,
                0.04144064896590076,
                0.47073227994384675,
                2.894434632241013,
                10.532104537964816,
                24.03426737065513,
                35.035523841674575,
                32.255601088072254,
                18.170416790197944,
                5.759675575612816,
                0.7978845608028653
            },
            new double[] {
                2.611221713067774e-07,
                5.785184313254751e-05,
                0.003354865545982132,
                0.07627789383107778,
                0.8236455554839034,
                4.800138024887245,
                16.620231024879725,
                36.24797678007582,
                50.63659534931419,
                44.84469099896573,
                24.37986692653805,
                7.471996962581798,
                1
            });

    private StandardNormal() {}

    /** Returns φ(x). */
    public static double density(double x) {
        double size = Math.abs(x) > REACH ? REACH : Math.abs(x);
        // Rounding x² would cost hundreds of units in the last place in the tails.
        double head = size + SPLITTER - SPLITTER;
        return Exponential.exp(head * head * -0.5 + LOG_PEAK_HEAD, (head - size) * (head + size) * 0.5 + LOG_PEAK_TAIL);
    }

    /** Returns Φ(x). */
    public static double cdf(double x) {
        double tail = density(x) / HAZARD.at(x);
        return x > 0 ? 1 - tail : tail;
    }

    /** Returns φ(x) / Φ(x). */
    public static double inverseMills(double x) {
        double hazard = HAZARD.at(x);
        if (x > 0) {
            double density = density(x);
            return density / (1 - density / hazard);
        }
        return hazard;
    }

    /** Returns Φ⁻¹(p), which is infinite at 0 and 1 and NaN beyond them. */
    public static double quantile(double p) {
        double log = Math.copySign(Logarithm.log(Math.min(p, 1 - p) * 2), p - 0.5);
        return log / QUANTILE_DIVISOR.at(Math.min(Math.sqrt(Math.abs(log) * 0.5 + 0.25) - 0.5, REACH));
    }
}
