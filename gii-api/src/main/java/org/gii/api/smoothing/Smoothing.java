package org.gii.api.smoothing;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An immutable description of how simulated choices are smoothed. */
public final class Smoothing {
    /** No smoothing: λ = 0, which gives the discrete choices. */
    public static final Smoothing NONE = new Smoothing(null, 0, Dynamics.NESTED, false, null);

    private final @Nullable Kernel kernel;
    private final double bandwidth;
    private final Dynamics dynamics;
    private final boolean exactSquares;
    private final double @Nullable [] scaleAt;

    /** How a choice that depends on earlier choices is smoothed (section 4.1 of the paper). */
    public enum Dynamics {
        /**
         * Smooth the choice for each value of the earlier ones, and mix the results by their smoothed values. A choice
         * that depends directly on more than three others is nested instead, since the cases double with each.
         */
        RECURSION,
        /** Put the smoothed earlier choices into the utility. */
        NESTED
    }

    private Smoothing(
            @Nullable Kernel kernel,
            double bandwidth,
            Dynamics dynamics,
            boolean exactSquares,
            double @Nullable [] scaleAt) {
        if (!(bandwidth >= 0 && Double.isFinite(bandwidth))) {
            throw new IllegalArgumentException("the bandwidth must be finite and not negative, but is " + bandwidth);
        }
        this.kernel = kernel;
        this.bandwidth = bandwidth;
        this.dynamics = dynamics;
        this.exactSquares = exactSquares;
        this.scaleAt = scaleAt;
    }

    /** Returns smoothing with a kernel and a bandwidth λ in the units of the latent utilities. */
    public static Smoothing of(Kernel kernel, double bandwidth, Dynamics dynamics) {
        return new Smoothing(kernel, bandwidth, dynamics, false, null);
    }

    /** Returns this smoothing with another bandwidth. */
    public Smoothing withBandwidth(double other) {
        return new Smoothing(kernel, other, dynamics, exactSquares, scaleAt);
    }

    /**
     * Returns this smoothing with y² = y imposed in statistics, as holds for discrete choices. Smoothing y² as it
     * stands causes a bias of order λ; what remains without it is of order λ².
     */
    public Smoothing withExactSquares() {
        return new Smoothing(kernel, bandwidth, dynamics, true, scaleAt);
    }

    /**
     * Returns this smoothing with the bandwidth measured, for each choice, in standard deviations of the shock that its
     * latent utility receives in its own period, at the given parameter values.
     */
    public Smoothing scaledAt(double[] parameters) {
        return new Smoothing(kernel, bandwidth, dynamics, exactSquares, parameters.clone());
    }

    /** Returns the kernel, or nothing if the choices are left discrete. */
    public Optional<Kernel> kernel() {
        return bandwidth > 0 ? Optional.ofNullable(kernel) : Optional.empty();
    }

    /** Returns the bandwidth, λ in the paper. */
    public double bandwidth() {
        return bandwidth;
    }

    /** Returns how lagged choices are smoothed. */
    public Dynamics dynamics() {
        return dynamics;
    }

    /** Tells whether y² = y is imposed. */
    public boolean hasExactSquares() {
        return exactSquares;
    }

    /** Returns the parameter values at which the bandwidth is scaled, if it is. */
    public Optional<double[]> scaleAt() {
        return Optional.ofNullable(scaleAt).map(double[]::clone);
    }
}
