package org.gii.compute.program;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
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

    /** Serves a program without sums over individuals. */
    public static final double[] NO_SUMS = {};

    private static final int MOST_DOTS = 64;

    private final Program program;
    private final ColumnMath math;
    private final double[][] columns;
    private final double[][] shocks;
    private final double[][] partners = new double[MOST_DOTS][];
    private final double[] dots = new double[MOST_DOTS];

    /** The lanes in which each guard holds, by its column. They are found once for a block. */
    private final Map<Integer, ActiveLanes> active = new HashMap<>();

    private int simulations;
    private int running;

    /** Takes the working memory for a program. */
    public Machine(Program program, ColumnMath math) {
        this.program = program;
        this.math = math;
        Deque<double[]> spare = spare();
        // One more column takes the shocks that are dropped, and three take packed lanes.
        columns = new double[program.columnCount + 4][];
        Arrays.setAll(columns, i -> spare.isEmpty() ? new double[Program.BLOCK] : spare.pop());
        shocks = new double[program.shocks.length][];
        Arrays.setAll(shocks, i -> columns[program.shocks[i] < 0 ? program.columnCount : program.shocks[i]]);
    }

    /** Computes what the simulations of a block share. */
    public void load(Inputs inputs) {
        simulations = 0;
        active.clear();
        run(program.before, inputs, NO_SUMS);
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

    /** Multiplies what one individual's means have gathered so far, as when its weights change their scale. */
    public void rescale(int individual, double factor) {
        for (int column : program.totals) {
            columns[column][individual] *= factor;
        }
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
            } else if (step.op() == Op.SEED) {
                inputs.weigh(columns[step.a()], columns[step.out()]);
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

            case MULTIPLY_ADD -> math.multiplyAdd(a, b, columns[step.c()], out, n);
            case ADD_PRODUCTS -> math.addProducts(a, b, columns[step.c()], columns[step.d()], out, n);
            case AVERAGE -> average(a, out, n);
            case GUARDED -> guarded(step, a, b, out, n);
            default -> Objects.requireNonNull(step.function()).evaluate(math, a, b, columns[step.c()], out, n);
        }
    }

    private void guarded(Instruction step, double[] a, double[] b, double[] out, int n) {
        ActiveLanes lanes = active.get(step.c());
        if (lanes == null) {
            lanes = new ActiveLanes(columns[step.c()], n);
            active.put(step.c(), lanes);
        }
        int scratch = program.columnCount;
        lanes.evaluate(
                Objects.requireNonNull(step.function()),
                math,
                a,
                b,
                out,
                columns[scratch + 1],
                columns[scratch + 2],
                columns[scratch + 3]);
    }

    private void average(double[] totals, double[] out, int n) {
        double count = simulations;
        for (int i = 0; i < n; i++) {
            out[i] = totals[i] / count;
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
