package org.gii.optim;

import java.util.Optional;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Optimum.Status;

/** One run of a method that uses derivatives: the current point, the count of iterations, and the loop over them. */
abstract class Descent {
    final Domain domain;
    private Iterate current;
    private int iterations;

    Descent(Domain domain) {
        this.domain = domain;
        this.current = domain.at(domain.problem().start());
    }

    /** Tries to make progress from the current point, and returns a status if the search is over. */
    abstract Optional<Status> advance();

    final Optimum run() {
        Optional<Status> status = Optional.empty();
        if (!current.isDefined()) {
            status = Optional.of(Status.STALLED);
        } else if (current.point().length == 0) {
            status = Optional.of(Status.CONVERGED);
        }
        while (status.isEmpty()) {
            status = advance();
        }
        return new Optimum(current.point(), current.value(), status.get(), iterations);
    }

    final Iterate current() {
        return current;
    }

    final double tolerance() {
        return domain.tolerance(current.value());
    }

    final StepBox box(QuadraticModel model) {
        return StepBox.around(current.point(), domain.problem().bounds()).withoutCreep(model, tolerance());
    }

    final boolean isOutOfIterations() {
        return iterations == domain.problem().maxIterations();
    }

    final void accept(Iterate next) {
        current = next;
        domain.problem().listener().accepted(++iterations, next.point().clone(), next.value());
    }
}
