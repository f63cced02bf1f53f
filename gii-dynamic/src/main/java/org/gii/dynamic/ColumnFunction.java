package org.gii.dynamic;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.gii.api.column.ColumnMath;
import org.gii.api.expr.Expr;
import org.gii.compute.program.Code;
import org.gii.compute.program.Dual;
import org.gii.compute.program.Lowering;
import org.gii.compute.program.Machine;
import org.gii.compute.program.Program;

/** Expressions in stand-ins and scalars as column code, averaged over the draws, with derivatives for the first scalars. */
final class ColumnFunction implements Serializable {
    private static final long serialVersionUID = 1;

    private final Program program;
    private final int rows;
    private final BitSet zeros = new BitSet();

    ColumnFunction(List<Expr> expressions, int differentiated) {
        Code code = new Code();
        Lowering lowering = new Lowering(code, differentiated, false, Lowering.Extension.NONE);
        List<Integer> results = new ArrayList<>();
        for (Expr expr : expressions) {
            Dual dual = lowering.of(expr);
            results.add(code.mean(dual.value()));
            for (int j = 0; j < differentiated; j++) {
                zeros.set(results.size(), dual.derivative(code, j) == Code.ZERO);
                results.add(code.mean(dual.derivative(code, j)));
            }
        }
        this.rows = 1 + differentiated;
        this.program = new Program(code, results, false);
    }

    /** Evaluates a block. The results last until they are closed. */
    Results at(LaneInputs lanes, int draws, ColumnMath math) {
        Machine machine = new Machine(program, math);
        machine.load(lanes);
        for (int draw = 0; program.isRandom() && draw < draws; draw++) {
            machine.simulate(lanes, draw, Machine.NO_SUMS);
        }
        machine.finish(lanes, Machine.NO_SUMS);
        return new Results(machine);
    }

    /** The columns of one evaluation. */
    final class Results implements AutoCloseable {
        private final Machine machine;

        private Results(Machine machine) {
            this.machine = machine;
        }

        double[] value(int expression) {
            return machine.result(expression * rows);
        }

        double[] derivative(int expression, int scalar) {
            return machine.result(expression * rows + 1 + scalar);
        }

        /** Tells whether a derivative can be other than 0. */
        boolean moves(int expression, int scalar) {
            return !zeros.get(expression * rows + 1 + scalar);
        }

        @Override
        public void close() {
            machine.close();
        }
    }
}
