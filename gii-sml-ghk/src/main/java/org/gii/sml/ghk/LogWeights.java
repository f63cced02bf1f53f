package org.gii.sml.ghk;

/** Weights as sums of logarithms, a lane at a time. This is slow, and accurate however small the probability. */
final class LogWeights implements DrawWeights {
    private final NormalTail normal = new NormalTail();
    private final double[] logWeights;
    private int n;

    LogWeights(int lanes) {
        logWeights = new double[lanes];
    }

    @Override
    public void start(double[] initial, int n, boolean slopes) {
        this.n = n;
        System.arraycopy(initial, 0, logWeights, 0, n);
    }

    @Override
    public void oneSided(Step step) {
        for (int i = 0; i < n; i++) {
            truncate(step, i, step.end, step.side[i], 0, 1, step.uniform[i]);
        }
    }

    @Override
    public void twoSided(Step step) {
        for (int i = 0; i < n; i++) {
            // An interval above zero is mirrored, so that its near end is the upper one.
            boolean mirrored = step.lowerEnd.z()[i] + step.end.z()[i] > 0;
            double side = mirrored ? -1 : 1;
            Step.End near = mirrored ? step.lowerEnd : step.end;
            Step.End far = mirrored ? step.end : step.lowerEnd;
            double u = mirrored ? 1 - step.uniform[i] : step.uniform[i];
            double logRatio = normal.logCdfRatio(side * far.z()[i], side * near.z()[i], step.width);
            double beyond = StrictMath.exp(logRatio);
            double inside = -StrictMath.expm1(logRatio);
            double etaPerMass = truncate(step, i, near, side, beyond, inside, u);
            double density = beyond * normal.inverseMills(side * far.z()[i]);
            far.logSlope()[i] = -side * density / inside;
            far.etaSlope()[i] = (1 - u) * density * etaPerMass;
        }
    }

    @Override
    public void exact(Step step) {
        for (int i = 0; i < n; i++) {
            logWeights[i] += NormalTail.logDensity(step.end.z()[i]);
        }
    }

    @Override
    public double finish(double[] shares) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < n; i++) {
            largest = Math.max(largest, logWeights[i]);
        }
        double total = 0;
        for (int i = 0; i < n; i++) {
            shares[i] = StrictMath.exp(logWeights[i] - largest);
            total += shares[i];
        }
        for (int i = 0; i < n; i++) {
            shares[i] /= total;
        }
        return Double.isFinite(largest) ? largest + StrictMath.log(total) : largest;
    }

    /**
     * Weighs a lane and draws its η. Masses and densities are in units of the tail that the near end cuts off, of which
     * one share lies beyond the far end and the rest inside the interval. Returns 1 / φ(η) in those units.
     */
    private double truncate(Step step, int i, Step.End near, double side, double beyond, double inside, double u) {
        double logTail = normal.logCdf(side * near.z()[i]);
        double density = normal.inverseMills(side * near.z()[i]);
        logWeights[i] += logTail + StrictMath.log(inside);
        near.logSlope()[i] = side * density / inside;
        if (!step.drawn) {
            return 0;
        }
        double mass = beyond + u * inside;
        double eta = normal.quantile(logTail + StrictMath.log(mass));
        double etaPerMass = 1 / (mass * normal.inverseMills(eta));
        step.eta[i] = side * eta;
        near.etaSlope()[i] = u * density * etaPerMass;
        return etaPerMass;
    }
}
