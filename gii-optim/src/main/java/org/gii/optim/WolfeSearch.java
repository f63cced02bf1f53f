package org.gii.optim;

import org.gii.api.numeric.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * A line search for the strong Wolfe conditions, by bracketing and cubic interpolation (Nocedal and Wright 2006,
 * section 3.5). It tries the whole step first.
 *
 * @param flatness c₂, the share of the first slope that may remain
 */
record WolfeSearch(double flatness) {
    /** c₁, the share of the decrease promised by the first slope that a step must achieve. */
    static final double SUFFICIENT_DECREASE = 1e-4;

    /**
     * The whole step must achieve this share, a quarter of what its quadratic model predicts. With less it may have leapt
     * the valley onto a plateau barely below the start, from which there is no way back.
     */
    private static final double SUFFICIENT_AT_FIRST = 0.125;

    static final int MAX_TRIALS = 15;

    /** On a bumpy function a flat spot is not worth more trials than these, once a lower point is known. */
    private static final int TRIALS_BEFORE_SETTLING = 8;

    private static final double EXPANSION = 4;
    private static final double MARGIN = 0.1;
    private static final double RETREAT_FROM_UNDEFINED = 0.25;

    enum Outcome {
        /** Both conditions hold. */
        WOLFE,
        /** The function still falls steeply at the longest step that was allowed or tried. */
        STEEP,
        /** The trials ran out around a minimum, a jump or an undefined region. */
        ROUGH
    }

    /** The point reached and its multiple of the step. A rough search gives its lowest point, which may be the start. */
    record Result(Iterate end, double multiple, Outcome outcome) {}

    private record Trial(double multiple, Iterate at, double slope) {
        Result as(Outcome outcome) {
            return new Result(at, multiple, outcome);
        }
    }

    /** Searches among the multiples of a step up to {@code longest}, which is at least 1. */
    Result along(Domain domain, Iterate start, double[] step, double longest) {
        double firstSlope = Matrices.dot(start.gradient(), step);
        Trial best = new Trial(0, start, firstSlope);
        Trial lowest = best;
        @Nullable Trial beyond = null;
        double multiple = 1;
        for (int trials = 0; trials < (lowest.multiple > 0 ? TRIALS_BEFORE_SETTLING : MAX_TRIALS); trials++) {
            if (!(-multiple * firstSlope > Math.ulp(start.value()))) {
                return lowest.as(Outcome.ROUGH);
            }
            Iterate at = domain.at(Matrices.plus(start.point(), multiple, step));
            Trial trial = new Trial(multiple, at, Matrices.dot(at.gradient(), step));
            lowest = at.value() < lowest.at.value() ? trial : lowest;
            double sufficiency = trials == 0 ? SUFFICIENT_AT_FIRST : SUFFICIENT_DECREASE;
            if (at.value() > start.value() + sufficiency * multiple * firstSlope || at.value() >= best.at.value()) {
                beyond = trial;
            } else if (Math.abs(trial.slope) <= -flatness * firstSlope) {
                return trial.as(Outcome.WOLFE);
            } else {
                if (trial.slope * (multiple - best.multiple) > 0) {
                    beyond = best;
                }
                best = trial;
            }
            if (beyond == null && multiple >= longest) {
                break;
            }
            multiple = beyond == null ? Math.min(longest, EXPANSION * multiple) : between(best, beyond);
        }
        return beyond == null ? best.as(Outcome.STEEP) : lowest.as(Outcome.ROUGH);
    }

    /** Returns the minimum of the cubic through two trials, kept away from both. */
    private static double between(Trial best, Trial beyond) {
        double width = beyond.multiple - best.multiple;
        if (!beyond.at.isDefined()) {
            return best.multiple + RETREAT_FROM_UNDEFINED * width;
        }
        // Over the bracket as [0, 1], the cubic rises by linear t + square t² + cube t³.
        double rise = beyond.at.value() - best.at.value();
        double linear = best.slope * width;
        double cube = linear + beyond.slope * width - 2 * rise;
        double square = rise - linear - cube;
        double share = -linear / (square + Math.sqrt(square * square - 3 * cube * linear));
        // A steep wall pulls the cubic's minimum out, so lean towards the parabola's when that is nearer.
        double parabola = -linear / (2 * (rise - linear));
        if (rise > 0 && !(share <= parabola)) {
            share = Double.isFinite(share) ? (share + parabola) / 2 : parabola;
        }
        return best.multiple + width * (share > 0 ? Math.max(MARGIN, Math.min(1 - MARGIN, share)) : MARGIN);
    }
}
