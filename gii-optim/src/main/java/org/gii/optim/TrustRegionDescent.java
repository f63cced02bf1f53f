package org.gii.optim;

import java.util.Optional;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Optimum.Status;

/** One run of {@link TrustRegion}. */
final class TrustRegionDescent extends Descent {
    /** Each rejection at least halves the radius, and most quarter it. */
    private static final int MAX_REJECTIONS = 20;

    private static final double LEAST_AGREEMENT = 1e-4;

    private double radius = Double.NaN;

    TrustRegionDescent(Domain domain) {
        super(domain);
    }

    @Override
    Optional<Status> advance() {
        Iterate from = current();
        QuadraticModel model = new QuadraticModel(from.gradient(), DifferenceHessian.at(domain, from));
        StepBox box = box(model);
        if (Double.isNaN(radius)) {
            radius = Radius.initial(from.point(), model);
        }
        double wide = Math.max(radius, Radius.UNIT);
        double[] step = TrustRegionStep.within(model, box, wide);
        boolean flat = model.decrease(step) < tolerance();
        if (flat && Matrices.norm(step) < wide / 2) {
            return Optional.of(Status.CONVERGED);
        } else if (isOutOfIterations()) {
            return Optional.of(Status.ITERATION_LIMIT);
        } else if (flat) {
            // Only the radius keeps the prediction small, so go on for as long as the function bears the model out.
            radius = wide;
            return tryStep(model, step, 0.75) ? Optional.empty() : Optional.of(Status.CONVERGED);
        }
        for (int rejections = 0; rejections < MAX_REJECTIONS && radius > 0; rejections++) {
            if (tryStep(model, TrustRegionStep.within(model, box, radius), LEAST_AGREEMENT)) {
                return Optional.empty();
            }
        }
        boolean flatNearby = model.decrease(TrustRegionStep.within(model, box, Radius.UNIT)) < tolerance();
        return Optional.of(flatNearby ? Status.CONVERGED : Status.STALLED);
    }

    /** Takes a step if it achieves the given share of its predicted decrease, and adapts the radius either way. */
    private boolean tryStep(QuadraticModel model, double[] step, double leastAgreement) {
        Iterate from = current();
        double predicted = model.decrease(step);
        if (!(predicted > Math.ulp(from.value()))) {
            radius = 0;
            return false;
        }
        Iterate trial = domain.at(Matrices.plus(from.point(), 1, step));
        double agreement = (from.value() - trial.value()) / predicted;
        radius = Radius.next(radius, Matrices.norm(step), agreement);
        if (agreement > leastAgreement) {
            accept(trial);
            return true;
        }
        return false;
    }
}
