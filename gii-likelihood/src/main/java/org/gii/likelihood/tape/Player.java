package org.gii.likelihood.tape;

import java.util.Arrays;
import java.util.BitSet;
import org.gii.api.column.ColumnMath;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Runs a tape on one block after another, in one thread. A lane is a unit with one value of the draws; a block of few
 * units is laid out several times, so that lane {@code copy * size + unit} gets other draws in each copy.
 */
public final class Player {
    private final Tape tape;
    private final ColumnMath math;
    private final Functions functions;
    private final double[][] values;
    private final double[][] adjoints;

    /** The adjoints that hold something, which spares clearing them. */
    private final boolean[] written;

    /** The lanes in which each guard holds, by its place. */
    private final @Nullable ActiveLanes[] active;

    private double[][] packed = new double[3][0];
    private double[] scratch = new double[0];
    private int lanes;

    /** Makes a player, whose columns grow as blocks need. */
    public Player(Tape tape, ColumnMath math) {
        this.tape = tape;
        this.math = math;
        this.functions = new Functions(math);
        this.values = new double[tape.size][0];
        this.adjoints = new double[tape.size][0];
        this.written = new boolean[tape.size];
        this.active = new ActiveLanes[tape.size];
    }

    /** Reads a block's inputs, computes what no draw changes, and forgets all derivatives. */
    public void load(Statistics.Block block, int copies) {
        lanes = copies * block.size();
        if (lanes > scratch.length) {
            scratch = new double[lanes];
            packed = new double[packed.length][lanes];
            Arrays.stream(tape.guards)
                    .filter(guard -> guard >= 0)
                    .distinct()
                    .forEach(guard -> active[guard] = new ActiveLanes(lanes));
            Arrays.setAll(values, v -> new double[lanes]);
            Arrays.setAll(adjoints, v -> new double[tape.byDraws.get(v) || tape.byParameters.get(v) ? lanes : 0]);
        }
        for (int c = 0; c < tape.inputs.length; c++) {
            for (int copy = 0; copy < copies; copy++) {
                System.arraycopy(block.values(c), 0, values[tape.inputs[c]], copy * block.size(), block.size());
            }
        }
        Arrays.fill(written, false);
        forward(tape.fixed);
        for (int place = 0; place < active.length; place++) {
            ActiveLanes guarded = active[place];
            if (guarded != null) {
                guarded.find(values[place], lanes);
            }
        }
    }

    /** Returns the column of a draw, for the caller to fill. */
    public double[] draw(int index) {
        return values[tape.draws[index]];
    }

    /** Returns the expression's value at the present draws, in a column that the next call overwrites. */
    public double[] evaluate() {
        forward(tape.varying);
        return values[tape.result];
    }

    /** Computes the derivatives of the last value with respect to the draws, into a column for each. */
    public void slopes(double[][] out) {
        Arrays.fill(written, false);
        Arrays.fill(scratch, 1);
        reverse(scratch, tape.byDraws);
        takeSlopes(out);
    }

    private void takeSlopes(double[][] out) {
        for (int k = 0; k < out.length; k++) {
            if (written[tape.draws[k]]) {
                System.arraycopy(adjoints[tape.draws[k]], 0, out[k], 0, lanes);
            } else {
                Arrays.fill(out[k], 0);
            }
            written[tape.draws[k]] = false;
        }
    }

    /**
     * Adds a weight times the derivatives of the last value to the totals for the inputs and the tilts.
     *
     * @param slopes a column for each draw, which receives the weight times that derivative; or no columns
     */
    public void accumulate(double[] weights, double[][] slopes) {
        reverse(weights, slopes.length == 0 ? tape.byParameters : tape.byEither);
        takeSlopes(slopes);
    }

    /** Multiplies one lane's totals. */
    public void rescale(int lane, double factor) {
        for (int v = 0; v < adjoints.length; v++) {
            if (written[v]) {
                adjoints[v][lane] *= factor;
            }
        }
    }

    /** Completes the totals, after the last draws. */
    public void finish() {
        reverse(tape.fixed, tape.byParameters);
    }

    /** Returns the total for an input, or null if it is 0. */
    public double @Nullable [] inputTotal(int index) {
        return written[tape.inputs[index]] ? adjoints[tape.inputs[index]] : null;
    }

    /** Returns the total for a tilt. */
    public double[] tiltTotal(int index) {
        return adjoints[tape.tilts[index]];
    }

    private void forward(Tape.Step[] steps) {
        for (Tape.Step step : steps) {
            ActiveLanes few = few(step);
            if (few == null) {
                functions.value(
                        step.function(),
                        values[step.a()],
                        values[step.b()],
                        values[step.c()],
                        values[step.out()],
                        lanes);
            } else {
                double[] a = few.pack(values[step.a()], packed[0]);
                functions.value(step.function(), a, a, a, packed[1], few.count());
                few.unpack(packed[1], values[step.out()]);
            }
        }
    }

    private double[] partial(Tape.Step step, int operand) {
        ActiveLanes few = few(step);
        if (few == null) {
            return functions.partial(
                    step.function(), operand, values[step.a()], values[step.b()], values[step.out()], scratch, lanes);
        }
        double[] a = few.pack(values[step.a()], packed[0]);
        return few.unpack(
                functions.partial(
                        step.function(),
                        operand,
                        a,
                        a,
                        few.pack(values[step.out()], packed[1]),
                        packed[2],
                        few.count()),
                scratch);
    }

    /** Returns the lanes in which a costly function of one operand is needed, if they are few. */
    private @Nullable ActiveLanes few(Tape.Step step) {
        int guard = tape.guards[step.out()];
        ActiveLanes guarded = guard >= 0 && step.function() instanceof Special && !hasSecondOperand(step.function())
                ? active[guard]
                : null;
        return guarded != null && guarded.areFew() ? guarded : null;
    }

    private void reverse(double[] seed, BitSet wanted) {
        if (wanted.get(tape.result)) {
            add(tape.result, 1, seed);
            reverse(tape.varying, wanted);
        }
    }

    private void reverse(Tape.Step[] steps, BitSet wanted) {
        for (int s = steps.length - 1; s >= 0; s--) {
            Tape.Step step = steps[s];
            if (!written[step.out()]) {
                continue;
            }
            written[step.out()] = false;
            Enum<?> function = step.function();
            // The condition of a selection and the count in a rising product have no derivative.
            if (wanted.get(step.a()) && function != Operator.SELECT && function != Special.LOG_RISING) {
                pass(step, 0, step.a());
            }
            if (wanted.get(step.b()) && hasSecondOperand(function)) {
                pass(step, 1, step.b());
            }
            if (wanted.get(step.c()) && function == Operator.SELECT) {
                pass(step, 2, step.c());
            }
        }
    }

    private void pass(Tape.Step step, int operand, int target) {
        double[] adjoint = adjoints[step.out()];
        if (step.function() == Operator.ADD || step.function() == Operator.SUBTRACT) {
            add(target, step.function() == Operator.SUBTRACT && operand == 1 ? -1 : 1, adjoint);
            return;
        }
        double[] partial = partial(step, operand);
        if (written[target]) {
            math.multiplyAdd(adjoint, partial, adjoints[target], adjoints[target], lanes);
        } else {
            math.multiply(adjoint, partial, adjoints[target], lanes);
        }
        written[target] = true;
    }

    private void add(int target, double sign, double[] adjoint) {
        if (written[target]) {
            math.scaleAdd(sign, adjoint, adjoints[target], adjoints[target], lanes);
        } else {
            math.affine(sign, adjoint, 0, adjoints[target], lanes);
        }
        written[target] = true;
    }

    private static boolean hasSecondOperand(Enum<?> function) {
        return function instanceof Operator operator
                ? switch (operator) {
                    case ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, MAX, SELECT -> true;
                    default -> false;
                }
                : function == Special.LOG_RISING;
    }
}
