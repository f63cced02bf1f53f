package org.gii.dynamic;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.gii.api.column.ColumnMath;
import org.gii.api.numeric.Matrices;
import org.gii.compute.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * Solves V = Γ(V) for a problem without end, by the steps V ← V + (I − Γ′)⁻¹ (Γ(V) − V). They are those of policy iteration,
 * which converges from anywhere and whatever the discount (Puterman and Brumelle, 1979).
 */
final class NewtonSteps {
    private static final int MOST_STEPS = 200;

    /** Γ(V) − V is this share of the values when nothing but rounding is left of it. */
    private static final double TOLERANCE = 1e-13;

    private final Layer layer;
    private final Crew crew;

    private NewtonSteps(Layer layer, Crew crew) {
        this.layer = layer;
        this.crew = crew;
    }

    /** Returns the tables, with derivatives by the implicit function theorem if they are wanted. */
    static Backup.Tables solve(
            DecisionProblem problem, Layer layer, double[] parameters, boolean slopes, ColumnMath math, Crew crew) {
        NewtonSteps steps = new NewtonSteps(layer, crew);
        Backup backup = new Backup(problem, parameters, ExpectedMaximum.Slopes.PROBABILITIES, math);
        Backup.Tables guess = backup.tables(layer);
        for (int step = 0; step < MOST_STEPS; step++) {
            List<DMatrixSparseTriplet> links = Stream.generate(
                            () -> new DMatrixSparseTriplet(layer.size(), layer.size(), Program.BLOCK))
                    .limit(layer.blocks())
                    .toList();
            Backup.Tables image = steps.apply(backup, guess, block -> links.get(block)::addItem);
            double[] gap = Matrices.minus(image.values(), guess.values());
            boolean moving = largest(gap) > TOLERANCE * largest(image.values());
            if (moving) {
                Matrices.addTo(guess.values(), 1, steps.invert(links, gap, 1));
            } else {
                return slopes
                        ? steps.withSlopes(
                                new Backup(problem, parameters, ExpectedMaximum.Slopes.ALL, math), guess, links)
                        : image;
            }
        }
        throw new NoSolution("the values do not converge in " + MOST_STEPS + " Newton steps");
    }

    private Backup.Tables withSlopes(Backup backup, Backup.Tables solution, List<DMatrixSparseTriplet> links) {
        Backup.Tables tables = backup.tables(layer);
        Runnable restore = () ->
                IntStream.range(0, layer.size()).forEach(i -> tables.values()[i * backup.width] = solution.values()[i]);
        restore.run();
        if (Double.isFinite(largest(solution.values()))) {
            double[] total = invert(links, apply(backup, tables, block -> null).values(), backup.width);
            System.arraycopy(total, 0, tables.values(), 0, total.length);
            restore.run();
        }
        return apply(backup, tables, block -> null);
    }

    private Backup.Tables apply(Backup backup, Backup.Tables later, IntFunction<Backup.@Nullable Links> links) {
        Backup.Tables now = backup.tables(layer);
        crew.forEach(layer.blocks(), block -> backup.apply(now, 0, block, later, links.apply(block)));
        if (!Double.isFinite(largest(now.values()))) {
            // A search takes that as a step too far.
            Arrays.fill(now.continuations(), Double.NaN);
        }
        return now;
    }

    /** Returns (I − Γ′)⁻¹ times a matrix that is stored by rows. */
    private double[] invert(List<DMatrixSparseTriplet> links, double[] right, int columns) {
        int size = layer.size();
        DMatrixSparseTriplet all = new DMatrixSparseTriplet(
                size,
                size,
                size + links.stream().mapToInt(block -> block.nz_length).sum());
        IntStream.range(0, size).forEach(i -> all.addItem(i, i, 1));
        for (DMatrixSparseTriplet block : links) {
            for (int k = 0; k < block.nz_length; k++) {
                all.addItem(block.nz_rowcol.data[2 * k], block.nz_rowcol.data[2 * k + 1], -block.nz_value.data[k]);
            }
        }
        DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(all, (DMatrixSparseCSC) null);
        CommonOps_DSCC.duplicatesAdd(matrix, null);
        LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        if (!solver.setA(matrix)) {
            throw new NoSolution("the values do not converge, since Newton's step is singular");
        }
        DMatrixRMaj solution = new DMatrixRMaj(size, columns);
        solver.solve(DMatrixRMaj.wrap(size, columns, right), solution);
        return solution.data;
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }
}
