package org.gii.api.model;

import java.util.List;
import org.gii.api.expr.Category;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;

/** The kinds of outcome that a model can observe. Later releases may add kinds. */
public interface Response {
    /**
     * An outcome of 0 or 1.
     *
     * @param choice where it is 1
     */
    record Binary(Choice choice) implements Response {}

    /**
     * One of several levels.
     *
     * @param category the level
     * @param levels the label of each level in the data
     */
    record Discrete(Category category, List<String> levels) implements Response {}

    /**
     * A number that is recorded where a choice is made, and is missing elsewhere.
     *
     * @param value the number
     * @param seen where it is recorded
     */
    record Continuous(Expr value, Choice seen) implements Response {
        /** Tells whether the number is a {@linkplain Expr#count count}, or one of several, or else 0. */
        public boolean isCount() {
            List<Expr> operands = value.operands();
            if (value.node() == Operator.SELECT || value.node() == Operator.MULTIPLY) {
                List<Expr> numbers = operands.stream()
                        .filter(operand -> !(operand instanceof Choice || operand.isConstant(0)))
                        .toList();
                boolean picks = value.node() == Operator.SELECT || numbers.size() == 1;

                return picks
                        && !numbers.isEmpty()
                        && numbers.stream().allMatch(number -> number.node() instanceof Node.Count);
            }
            return value.node() instanceof Node.Count;
        }
    }

    /**
     * A number that is recorded as the nearer limit where it lies outside two limits.
     *
     * @param latent the number before censoring
     * @param left the lower limit, or negative infinity
     * @param right the upper limit, or positive infinity
     */
    record Censored(Expr latent, double left, double right) implements Response {}
}
