package org.gii.compute.program;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.gii.api.column.ColumnMath;

/**
 * Runs a program on one block after another, in one thread: {@link #load}, then {@link #simulate} for each simulation,
 * then {@link #finish}.
 */
public final class Machine implements AutoCloseable {
    /**
     * Columns outlive a machine, so that a pass over the data allocates none and finds them in cache. A long panel has very
     * many, so they are given up when memory is short.
     */
    private static final ThreadLocal<SoftReference<Deque<double[]>>> SPARE =
            ThreadLocal.withInitial(() -> new SoftReference<>(null));

    private static final int MOST_DOTS = 64;
    private static final long INFINITY_BITS = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    private final Program program;
    private final ColumnMath math;
    private final double[][] columns;
    private final double[][] shocks;
    private final double[][] partners = new double[MOST_DOTS][];
    private final double[] dots = new double[MOST_DOTS];
    private int simulations;
    private int running;

    /** Takes the working memory for a program. */
    public Machine(Program program, ColumnMath math) {
        this.program = program;
        this.math = math;
        Deque<double[]> spare = spare();
        columns = new double[program.columnCount + 1][];
        Arrays.setAll(columns, i -> spare.isEmpty() ? new double[Program.BLOCK] : spare.pop());
        shocks = new double[program.shocks.length][];
        Arrays.setAll(shocks, i -> columns[program.shocks[i] < 0 ? program.columnCount : program.shocks[i]]);
    }

    /** Computes what the simulations of a block share. */
    public void load(Inputs inputs) {
        simulations = 0;
        run(program.before, inputs, new double[0]);
    }

    /** Runs one simulation, and adds to the sums if the program wants them for each simulation. */
    public void simulate(Inputs inputs, int simulation, double[] sums) {
        if (shocks.length > 0) {
            inputs.draw(simulation, shocks);
        }
        simulations++;
        running = simulation;
        run(program.loop, inputs, sums);
    }

    /** Computes what depends on the means over the simulations, and adds to the sums. */
    public void finish(Inputs inputs, double[] sums) {
        run(program.after, inputs, sums);
    }

    /** Returns the column of one of the program's results. */
    public double[] result(int index) {
        return columns[program.place(index)];
    }

    @Override
    public void close() {
        Deque<double[]> spare = spare();
        for (int i = columns.length - 1; i >= 0; i--) {
            spare.push(columns[i]);
        }
    }

    private static Deque<double[]> spare() {
        Deque<double[]> spare = SPARE.get().get();
        if (spare == null) {
            spare = new ArrayDeque<>();
            SPARE.set(new SoftReference<>(spare));
        }
        return spare;
    }

    private void run(Instruction[] section, Inputs inputs, double[] sums) {
        int n = inputs.size();
        for (int i = 0; i < section.length; ) {
            Instruction step = section[i];
            if (step.op() == Op.DOT) {
                i += addDots(section, i, sums, n);
                continue;
            } else if (step.op().arity == 0) {
                fill(step, inputs, columns[step.out()], n);
            } else {
                compute(step, columns[step.a()], columns[step.b()], columns[step.out()], n);
            }
            i++;
        }
    }

    /** Runs a sum of products together with the next ones that share its first column, and returns how many it ran. */
    private int addDots(Instruction[] section, int first, double[] sums, int n) {
        int shared = section[first].a();
        int count = 0;
        for (int i = first;
                i < section.length && count < MOST_DOTS && section[i].op() == Op.DOT && section[i].a() == shared;
                i++) {
            partners[count++] = columns[section[i].b()];
        }
        math.dots(columns[shared], partners, count, dots, n);
        for (int k = 0; k < count; k++) {
            sums[section[first + k].out()] += dots[k];
        }
        return count;
    }

    private void fill(Instruction step, Inputs inputs, double[] out, int n) {
        switch (step.op()) {
            case CONSTANT -> Arrays.fill(out, 0, n, program.constants[step.a()]);
            case SCALAR -> Arrays.fill(out, 0, n, inputs.scalar(step.a()));
            case CLEAR -> Arrays.fill(out, 0, n, 0);
            case DATA -> inputs.read(program.data.get(step.a()), out);
            case WEIGHT -> inputs.readWeights(out);
            case CALL -> call(program.calls.get(step.a()), inputs, n);
            default -> throw new IllegalStateException("unscheduled step " + step);
        }
    }

    private void compute(Instruction step, double[] a, double[] b, double[] out, int n) {
        switch (step.op()) {
            case ADD -> math.add(a, b, out, n);
            case SUBTRACT -> math.subtract(a, b, out, n);
            case MULTIPLY -> math.multiply(a, b, out, n);
            case DIVIDE -> math.divide(a, b, out, n);
            case MULTIPLY_ADD -> math.multiplyAdd(a, b, columns[step.c()], out, n);
            case ADD_PRODUCTS -> math.addProducts(a, b, columns[step.c()], columns[step.d()], out, n);
            case MAX -> math.max(a, b, out, n);
            case STEP -> math.step(a, out, n);
            case WHERE -> math.where(a, b, columns[step.c()], out, n);
            case EXP -> math.exp(a, out, n);
            case LOG -> math.log(a, out, n);
            case LOGISTIC -> math.logistic(a, out, n);
            case NORMAL_CDF -> math.normalCdf(a, out, n);
            case INVERSE_MILLS -> math.inverseMills(a, out, n);
            case EQUAL -> equal(a, b, out, n);
            case PRESENT -> equal(a, a, out, n);
            case AVERAGE -> average(a, out, n);
            case COUNT -> count(a, b, columns[step.c()], out, n);
            default -> computeRare(step.op(), a, b, out, n);
        }
    }

    private void average(double[] totals, double[] out, int n) {
        double count = simulations;
        for (int i = 0; i < n; i++) {
            out[i] = totals[i] / count;
        }
    }

    /** Only NaN differs from itself. Missing cells and choices come at random, so this compares bits and does not branch. */
    private static void equal(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            long bits = Double.doubleToRawLongBits(a[i] + 0.0);
            long difference = bits ^ Double.doubleToRawLongBits(b[i] + 0.0);
            long negativeIfUnequal = difference | -difference | (INFINITY_BITS - (bits & Long.MAX_VALUE));
            out[i] = (int) (~negativeIfUnequal >>> 63);
        }
    }

    private static void count(double[] means, double[] dispersions, double[] probabilities, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Counts.quantile(means[i], dispersions[i], probabilities[i]);
        }
    }

    /** These steps are seldom inside the simulations, so they do without vector forms. */
    private void computeRare(Op op, double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = switch (op) {
                case POWER -> StrictMath.pow(a[i], b[i]);
                case SQRT -> Math.sqrt(a[i]);
                case SIN -> StrictMath.sin(a[i]);

                default -> throw new IllegalStateException("unscheduled step " + op);
            };
        }
    }

    private void call(Program.Call call, Inputs inputs, int n) {
        double[] parameters = new double[call.routine().parameters()];
        Arrays.setAll(parameters, j -> columns[call.operands()[j]][0]);
        inputs.prepared(call.routine(), parameters, running)
                .run(select(call.operands(), parameters.length), select(call.outputs(), 0), n);
    }

    private double[][] select(int[] places, int from) {
        double[][] selected = new double[places.length - from][];
        Arrays.setAll(selected, k -> columns[places[from + k]]);
        return selected;
    }
}
