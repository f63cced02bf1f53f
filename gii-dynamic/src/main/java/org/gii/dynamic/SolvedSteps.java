package org.gii.dynamic;

import com.google.common.cache.CacheBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gii.api.dynamic.Bellman;
import org.gii.api.dynamic.FixedPoint;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.compute.program.Code;
import org.gii.compute.program.Dual;
import org.gii.compute.program.Lowering;

/** Lowers the steps that need a solver to calls of its routines. */
public final class SolvedSteps implements Lowering.Extension {
    /** Each definition of a model is compiled once, however many plans hold it. The keys count by identity. */
    private static final Map<Bellman, DecisionProblem> PROBLEMS = CacheBuilder.newBuilder()
            .weakKeys()
            .<Bellman, DecisionProblem>build()
            .asMap();

    private final Map<Expr, RootSearch> searches = new HashMap<>();

    @Override
    public Dual lower(Code code, Node node, List<Dual> operands) {
        List<Integer> values = operands.stream().map(Dual::value).toList();
        if (node instanceof FixedPoint point) {
            return Dual.of(code.solved(
                    searches.computeIfAbsent(point.function(), RootSearch::new), values, point.slope() ? 1 : 0));
        } else if (!(node instanceof Bellman.Continuation)) {
            return NONE.lower(code, node, operands);
        }
        Bellman.Continuation continuation = (Bellman.Continuation) node;
        DecisionProblem problem = PROBLEMS.computeIfAbsent(
                continuation.program(), program -> new DecisionProblem(program, continuation.parameters()));
        Lookup lookup = new Lookup(
                problem, continuation.period(), operands.stream().anyMatch(operand -> operand.base() != null));
        int first = continuation.action() * lookup.outputsOfAnAction();
        Dual value = Dual.of(code.solved(lookup, values, first));
        for (int k = 0; lookup.slopes() && k < operands.size(); k++) {
            value = Dual.chain(
                    code, value.value(), Code.ONE, value, code.solved(lookup, values, first + 1 + k), operands.get(k));
        }
        return value;
    }
}
