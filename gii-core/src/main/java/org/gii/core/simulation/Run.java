package org.gii.core.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.gii.api.column.ColumnMath;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Unsolvable;
import org.gii.api.execution.Execution;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Node;
import org.gii.api.expr.Routine;
import org.gii.compute.program.BatchCall;
import org.gii.compute.program.Inputs;
import org.gii.compute.program.Machine;
import org.gii.compute.program.Program;
import org.gii.compute.random.Streams;
import org.gii.dynamic.NoSolution;
import org.gii.dynamic.SolverRoutine;
import org.jspecify.annotations.Nullable;

/** A program with the numbers and draws for one pass over the data: all that a worker needs besides its shard. */
final class Run implements Serializable {
    private static final long serialVersionUID = 1;

    final Program program;
    private final double[] scalars;
    private final List<String> names;
    private final long seed;
    private final List<Distribution> shocks;

    // A worker in another process finds its own arithmetic, and does each routine's set-up step for itself.
    private transient @Nullable ColumnMath math;
    private transient @Nullable Map<Routine, Routine.Prepared> prepared;
    private transient SolverRoutine.@Nullable Resources resources;
    private transient @Nullable BatchPass pass;
    private transient int point;

    Run(Program program, double[] scalars, List<String> names, long seed, List<Distribution> shocks, ColumnMath math) {
        this.program = program;
        this.scalars = scalars;
        this.names = names;
        this.seed = seed;
        this.shocks = shocks;
        this.math = math;
    }

    synchronized ColumnMath math() {
        if (math == null) {
            math = ColumnMath.fastest();
        }
        return math;
    }

    /** Loads each block of a shard in turn, and hands it to an action. */
    void forEachBlock(Shard shard, BiConsumer<Machine, Block> action) {
        try (Machine machine = new Machine(program, math())) {
            for (int from = 0; from < shard.size(); from += Program.BLOCK) {
                Block block = new Block(shard, from);
                machine.load(block);
                action.accept(machine, block);
            }
        }
    }

    /** Runs a range of simulations on a loaded block, and then what follows them. */
    void complete(Machine machine, Block block, Draws draws, double[] sums) {
        for (int m = 0; program.isRandom() && m < draws.count(); m++) {
            machine.simulate(block, draws.first() + m, sums);
        }
        machine.finish(block, sums);
    }

    private synchronized Routine.Prepared prepare(Routine routine, double[] parameters) {
        if (prepared == null) {
            prepared = new HashMap<>();
        }
        return prepared.computeIfAbsent(routine, unprepared -> {
            Routine.Prepared ready = guarded(parameters, () -> routine.prepare(parameters.clone()));
            return (inputs, outputs, n) -> guarded(parameters, () -> {
                int before = Arrays.deepHashCode(inputs);
                ready.run(inputs, outputs, n);
                if (Arrays.deepHashCode(inputs) != before) {
                    throw new IllegalStateException("it wrote to its input");
                }
                return ready;
            });
        });
    }

    /** Unlike other routines, a solver is not prepared under this run's lock, so that the threads that wait for it can help. */
    private Routine.Prepared solving(SolverRoutine solver, double[] parameters) {
        return (inputs, outputs, n) -> {
            try {
                solver.prepare(parameters, resources()).run(inputs, outputs, n);
            } catch (NoSolution e) {
                throw new Unsolvable(
                        e.getMessage() + ", at "
                                + IntStream.range(0, names.size())
                                        .mapToObj(j -> names.get(j) + " = " + scalars[j])
                                        .collect(Collectors.joining(", "))
                                + "; set other start values or bounds under [parameters]",
                        e);
            }
        };
    }

    private synchronized SolverRoutine.Resources resources() {
        if (resources == null) {
            resources = new SolverRoutine.Resources(math(), new ConcurrentHashMap<>(), help -> {});
        }
        return resources;
    }

    /** Lets this run's solvers use the idle workers of this process, and returns it. */
    synchronized Run lending(Execution workers) {
        resources = new SolverRoutine.Resources(math(), new ConcurrentHashMap<>(), workers::offer);
        return this;
    }

    /** Makes this the run at one of a pass's points, whose batched routines are run together, and returns it. */
    Run within(BatchPass whole, int number) {
        pass = whole;
        point = number;
        return this;
    }

    private static <T> T guarded(double[] parameters, Supplier<T> code) {
        try {
            return code.get();
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw new RoutineException(parameters, e);
        }
    }

    /** One block of a shard, as a program's inputs. */
    final class Block implements Inputs {
        final Shard shard;
        final int from;

        Block(Shard shard, int from) {
            this.shard = shard;
            this.from = from;
        }

        @Override
        public int size() {
            return Math.min(Program.BLOCK, shard.size() - from);
        }

        @Override
        public double scalar(int index) {
            return scalars[index];
        }

        @Override
        public void read(Node.Data cell, double[] out) {
            shard.read(cell, from, size(), out);
        }

        @Override
        public void readWeights(double[] out) {
            System.arraycopy(shard.weights, from, out, 0, size());
        }

        @Override
        public void draw(int simulation, double[][] columns) {
            long key = ((long) simulation << Integer.SIZE) + (shard.firstUnit + from) / Program.BLOCK;
            // Negative numbers are those of Draws.fixed.
            UniformRandomProvider stream = Streams.of(simulation < 0 ? 0 : seed, Streams.Purpose.SHOCKS, key);
            for (int s = 0; s < columns.length; s++) {
                // Indices past the model's shocks are second draws of them, for measuring their scale.
                Streams.fill(stream, shocks.get(s % shocks.size()), columns[s], size());
            }
        }

        @Override
        public Routine.Prepared prepared(Routine routine, double[] parameters, int simulation) {
            if (routine instanceof BatchCall call) {
                return Objects.requireNonNull(pass).at(call, point, shard.firstUnit + from, simulation);
            }
            return routine instanceof SolverRoutine solver ? solving(solver, parameters) : prepare(routine, parameters);
        }
    }
}
