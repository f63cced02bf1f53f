package org.gii.optim;

import java.util.Optional;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Optimum.Status;
import org.gii.optim.WolfeSearch.Outcome;

/** The loop that Gauss-Newton and the quasi-Newton methods share: minimize a convex model, then search that line. */
final class LineSearchDescent extends Descent {
    /** The number of rough searches in a row, each with a negligible gain, that make a stall. */
    private static final int PATIENCE = 3;

    private final HessianModel curvature;
    private final WolfeSearch search;
    private double radius = Double.NaN;
    private int futileSearches;

    /** Whether a matrix that has since been refreshed took the current point for a minimum. */
    private boolean confirming;

    LineSearchDescent(Domain domain, HessianModel curvature, WolfeSearch search) {
        super(domain);
        this.curvature = curvature;
        this.search = search;
    }

    @Override
    Optional<Status> advance() {
        Iterate from = current();
        QuadraticModel model = new QuadraticModel(from.gradient(), curvature.at(from)).definite();
        StepBox box = box(model);
        if (model.decrease(ConvexStep.within(model, box)) < tolerance()) {
            return conclude(Status.CONVERGED);
        } else if (isOutOfIterations()) {
            return Optional.of(Status.ITERATION_LIMIT);
        }
        WolfeSearch.Result found = takeStep(model, box);
        boolean negligible = from.value() - current().value() < tolerance() && found.outcome() != Outcome.STEEP;
        if (negligible && confirming) {
            return Optional.of(Status.CONVERGED);
        }
        confirming = false;
        // A nearly singular model promises gains far away. The line search has just failed to find them.
        if (negligible && model.decrease(ConvexStep.within(model, box, Radius.UNIT)) < tolerance()) {
            return conclude(Status.CONVERGED);
        }
        futileSearches = negligible && found.outcome() == Outcome.ROUGH ? futileSearches + 1 : 0;
        return found.multiple() == 0 || futileSearches >= PATIENCE ? conclude(Status.STALLED) : Optional.empty();
    }

    private WolfeSearch.Result takeStep(QuadraticModel model, StepBox box) {
        Iterate from = current();
        if (Double.isNaN(radius)) {
            radius = Radius.initial(from.point(), model);
        }
        double[] step = ConvexStep.within(model, box, radius);
        WolfeSearch.Result found = search.along(domain, from, step, box.longestMultiple(step));
        if (found.multiple() > 0) {
            double length = found.multiple() * Matrices.norm(step);
            double agreement = (from.value() - found.end().value()) / model.decrease(step);
            radius = found.multiple() < 0.5 ? 2 * length : Radius.next(radius, length, agreement);
            curvature.moved(from, found.end());
            accept(found.end());
        }
        return found;
    }

    /** Ends the search, unless the verdict may be the fault of a stale matrix. */
    private Optional<Status> conclude(Status status) {
        if (!curvature.refresh(current())) {
            return Optional.of(status);
        }
        confirming = status == Status.CONVERGED;
        radius = Double.NaN;
        return Optional.empty();
    }
}
