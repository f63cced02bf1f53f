package org.gii.likelihood.tape;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.column.ColumnMath;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Operator;
import org.gii.api.numeric.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * Runs a tape on one block after another, in one thread. A lane is a unit with one value of the draws; a block of few
 * units is laid out several times, so that lane {@code copy * size + unit} gets other draws in each copy.
 */
public final class Player {
    private final Tape tape;
    private final Functions functions;
    private final Adjoints adjoints;

    /** The column of each value: the player's own, or for an input that is laid out once, the block's. */
    private final double[][] values;

    private final double[][] copiedInputs;

    /** The lanes in which each guard holds, by its place. */
    private final @Nullable ActiveLanes[] active;

    private double[][] packed = new double[3][0];
    private double[] scratch = new double[0];
    private int lanes;
    private boolean masking;

    /** Makes a player, whose columns grow as blocks need. */
    public Player(Tape tape, ColumnMath math) {
        this.tape = tape;

        this.functions = new Functions(math);
        this.values = new double[tape.size][0];
        this.adjoints = new Adjoints(tape.size, math);
        this.copiedInputs = new double[tape.inputs.length][0];
        this.active = new ActiveLanes[tape.size];
    }

    /** Reads the inputs from some place among a block's statistics, computes what no draw changes, and forgets all derivatives. */
    public void load(Statistics.Block block, int firstInput, int copies) {
        lanes = copies * block.size();
        masking = false;
        if (lanes > scratch.length) {
            grow();
        }
        for (int c = 0; c < tape.inputs.length; c++) {
            values[tape.inputs[c]] = copies == 1
                    ? block.values(firstInput + c)
                    : copied(c, block.values(firstInput + c), block.size(), copies);
        }
        adjoints.clear(lanes);
        forward(tape.fixed);
        for (int place = 0; place < active.length; place++) {
            ActiveLanes guarded = active[place];
            if (guarded != null) {
                guarded.find(values[place], lanes);
            }
        }
    }

    /**
     * Keeps a branch that is not taken out of the derivatives, even where it is no number, until the next load. This is
     * slower and changes no finite result, so it is for blocks whose derivatives have come out as NaN.
     */
    public void maskUntakenBranches() {
        masking = true;
    }

    private void grow() {
        scratch = new double[lanes];
        packed = new double[packed.length][lanes];
        Arrays.stream(tape.guards)
                .filter(guard -> guard >= 0)
                .distinct()
                .forEach(guard -> active[guard] = new ActiveLanes(lanes));
        IntStream.concat(Arrays.stream(tape.draws), tape.tilts.values().stream().mapToInt(place -> place))
                .forEach(v -> values[v] = new double[lanes]);
        Stream.concat(Arrays.stream(tape.fixed), Arrays.stream(tape.varying))
                .mapToInt(Tape.Step::out)
                .forEach(v -> values[v] = tape.owners[v] == v ? new double[lanes] : values[tape.owners[v]]);
    }

    private double[] copied(int input, double[] column, int units, int copies) {
        if (copiedInputs[input].length < lanes) {
            copiedInputs[input] = new double[lanes];
        }
        for (int copy = 0; copy < copies; copy++) {
            System.arraycopy(column, 0, copiedInputs[input], copy * units, units);
        }
        return copiedInputs[input];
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
        adjoints.clear(lanes);
        Arrays.fill(scratch, 1);
        reverse(scratch, tape.byDraws);
        takeSlopes(out);
        if (!masking && !Matrices.isFinite(out)) {
            maskUntakenBranches();
            slopes(out);
        }
    }

    private void takeSlopes(double[][] out) {
        for (int k = 0; k < out.length; k++) {
            double[] slope = adjoints.take(tape.draws[k]);
            if (slope == null) {
                Arrays.fill(out[k], 0);
            } else {
                System.arraycopy(slope, 0, out[k], 0, lanes);
                adjoints.release(slope);
            }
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
        adjoints.rescale(lane, factor);
    }

    /** Completes the totals, after the last draws. */
    public void finish() {
        reverse(tape.fixed, tape.byParameters);
    }

    /** Returns the total for an input, or null if it is 0. */
    public double @Nullable [] inputTotal(int index) {
        return adjoints.of(tape.inputs[index]);
    }

    /** Returns the total for a tilt. */
    public double[] tiltTotal(int index) {
        Integer place = tape.tilts.get(index);
        return Objects.requireNonNullElseGet(place == null ? null : adjoints.of(place), () -> new double[lanes]);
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
            adjoints.add(tape.result, 1, seed);
            reverse(tape.varying, wanted);
        }
    }

    private void reverse(Tape.Step[] steps, BitSet wanted) {
        for (int s = steps.length - 1; s >= 0; s--) {
            double[] adjoint = adjoints.take(steps[s].out());
            if (adjoint != null) {
                passOn(steps[s], adjoint, wanted);
            }
        }
    }

    /** The operand that is simply added comes last, and inherits the step's column. */
    private void passOn(Tape.Step step, double[] adjoint, BitSet wanted) {
        Enum<?> function = step.function();
        boolean linear = function == Operator.ADD || function == Operator.SUBTRACT;
        if (linear && wanted.get(step.b())) {
            adjoints.add(step.b(), function == Operator.ADD ? 1 : -1, adjoint);
        }
        // The condition of a selection and the count in a rising product have no derivative.
        int first = function == Operator.SELECT || function == Special.LOG_RISING ? 1 : 0;
        int last = function == Operator.SELECT ? 2 : hasSecondOperand(function) ? 1 : 0;
        for (int operand = first; !linear && operand <= last; operand++) {
            if (wanted.get(step.operand(operand)) && masking) {
                adjoints.addMaskedProduct(step.operand(operand), adjoint, partial(step, operand));
            } else if (wanted.get(step.operand(operand))) {
                adjoints.addProduct(step.operand(operand), adjoint, partial(step, operand));
            }
        }
        int heir = linear ? step.a() : step.c();
        if ((linear || function == Fused.MULTIPLY_ADD) && wanted.get(heir)) {
            adjoints.handOver(heir, adjoint);
        } else {
            adjoints.release(adjoint);
        }
    }

    private static boolean hasSecondOperand(Enum<?> function) {
        return function instanceof Operator operator
                ? switch (operator) {
                    case ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, MAX, SELECT -> true;
                    default -> false;
                }
                : function == Special.LOG_RISING || function == Fused.MULTIPLY_ADD;
    }
}
