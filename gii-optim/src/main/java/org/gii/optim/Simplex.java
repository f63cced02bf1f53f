package org.gii.optim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gii.api.numeric.Matrices;

/**
 * The vertices of a Nelder-Mead search, best first, and their moves. The coefficients depend on the dimension as Gao
 * and Han (2012) propose, which keeps the method working beyond a few variables.
 */
final class Simplex {
    /** A position in the unbounded coordinates in which the simplex moves, and the point onto which it folds. */
    record Vertex(double[] position, double[] point, double value) {}

    private final Domain domain;
    private final List<Fold> folds;
    private final List<Vertex> vertices = new ArrayList<>();
    private final int dimension;
    private final double expansion;
    private final double contraction;
    private final double shrinkage;

    /** Builds a simplex from a corner with a known value, with an edge of the given sign and length along each axis. */
    Simplex(Domain domain, double[] corner, double value, double edge) {
        this.domain = domain;
        folds = domain.problem().bounds().stream()
                .map(bounds -> Fold.of(bounds, Math.abs(edge)))
                .toList();
        dimension = corner.length;
        double n = Math.max(2, dimension);
        expansion = 1 + 2 / n;
        contraction = 0.75 - 0.5 / n;
        shrinkage = 1 - 1 / n;
        double[] origin = new double[dimension];
        Arrays.setAll(origin, j -> folds.get(j).coordinate(corner[j]));
        vertices.add(new Vertex(origin, corner, value));
        for (int j = 0; j < dimension; j++) {
            double[] position = origin.clone();
            // The margin is the edge's length, unless the interval is too narrow for that.
            position[j] += Math.copySign(folds.get(j).margin(), edge);
            vertices.add(vertexAt(position));
        }
        sort();
    }

    Vertex best() {
        return vertices.get(0);
    }

    /** Tells whether the values agree to within the tolerance, or the positions to within rounding. */
    boolean isLevel() {
        Vertex best = best();
        double rounding = 1e-14 * Math.max(1, Matrices.norm(best.position));
        return vertices.get(dimension).value - best.value < domain.tolerance(best.value)
                || vertices.stream().allMatch(v -> Matrices.norm(Matrices.minus(v.position, best.position)) < rounding);
    }

    /** Replaces the worst vertex by a better point on its line through the centre of the others, or else shrinks. */
    void move() {
        Vertex worst = vertices.get(dimension);
        double[] centre = centre();
        double[] away = Matrices.minus(centre, worst.position);
        Vertex reflected = stepFrom(centre, 1, away);
        if (reflected.value < best().value) {
            Vertex expanded = stepFrom(centre, expansion, away);
            vertices.set(dimension, expanded.value < reflected.value ? expanded : reflected);
        } else if (reflected.value < vertices.get(dimension - 1).value) {
            vertices.set(dimension, reflected);
        } else {
            Vertex contracted = stepFrom(centre, reflected.value < worst.value ? contraction : -contraction, away);
            if (contracted.value <= reflected.value && contracted.value < worst.value) {
                vertices.set(dimension, contracted);
            } else {
                shrink();
            }
        }
        sort();
    }

    private double[] centre() {
        double[] origin = best().position;
        double[] centre = origin;
        for (Vertex vertex : vertices.subList(1, dimension)) {
            centre = Matrices.plus(centre, 1.0 / dimension, Matrices.minus(vertex.position, origin));
        }
        return centre;
    }

    private void shrink() {
        double[] origin = best().position;
        for (int i = 1; i <= dimension; i++) {
            vertices.set(i, stepFrom(origin, shrinkage, Matrices.minus(vertices.get(i).position, origin)));
        }
    }

    private Vertex stepFrom(double[] origin, double multiple, double[] direction) {
        return vertexAt(Matrices.plus(origin, multiple, direction));
    }

    private Vertex vertexAt(double[] position) {
        double[] point = new double[dimension];
        Arrays.setAll(point, j -> folds.get(j).inside(position[j]));
        return new Vertex(position, point, domain.value(point));
    }

    /** The sort is stable, so on a plateau the older vertex stays ahead and the simplex cannot cycle. */
    private void sort() {
        vertices.sort(Comparator.comparingDouble(Vertex::value));
    }
}
