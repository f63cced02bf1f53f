package org.gii.models.family;

import org.gii.api.Bounds;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.model.ModelBuilder;

/** The error of one latent equation over time: an AR(1) process, a random effect, both or neither. */
final class ErrorProcess {
    private final Dynamics dynamics;
    private final Expr rho;
    private final Expr effect;
    private final Expr spread;
    private Expr current = Choice.NEVER;

    /**
     * Declares the parameters.
     *
     * @param prefix what precedes the name of this equation's {@code sigma_u}; all equations share {@code rho}
     */
    ErrorProcess(ModelBuilder model, Dynamics dynamics, String prefix) {
        this(model, dynamics, prefix, dynamics.errors().contains(Dynamics.Errors.RANDOM_EFFECT), "rho");
    }

    /**
     * Does the same with a choice of parts.
     *
     * @param persistence the name of the AR(1) coefficient
     */
    ErrorProcess(ModelBuilder model, Dynamics dynamics, String prefix, boolean hasEffect, String persistence) {
        this.dynamics = dynamics;
        this.effect = hasEffect ? model.normal(prefix + "u") : Choice.NEVER;
        this.spread = hasEffect ? model.parameter(prefix + "sigma_u", 0.7, Bounds.POSITIVE) : Choice.NEVER;
        this.rho = dynamics.errors().contains(Dynamics.Errors.AR1)
                ? model.parameter(persistence, 0, Bounds.between(-1, 1))
                : Choice.NEVER;
        if (hasEffect) {
            model.trait(prefix + "effect", effect());
        }
    }

    static ErrorProcess withoutEffect(ModelBuilder model, Dynamics dynamics) {
        return new ErrorProcess(model, dynamics, "", false, "rho");
    }

    /** Moves on by one period, and returns the error without the random effect. */
    Expr next(int period, Expr innovation, Choice begun) {
        if (dynamics.ar1Start() == Dynamics.Ar1Start.ZERO) {
            current = rho.times(dynamics.isDynamic() ? begun : Choice.ALWAYS)
                    .times(current)
                    .plus(innovation);
        } else if (period == 0) {
            current = innovation.dividedBy(Choice.ALWAYS.minus(rho.times(rho)).sqrt());
        } else {
            current = rho.times(current).plus(innovation);
        }
        return current;
    }

    /** Returns the random effect. */
    Expr effect() {
        return spread.times(effect);
    }

    /** Returns the random effect in Heckman's first-period equation, which has a loading of its own. */
    Expr initialEffect(ModelBuilder model, String prefix) {
        return effect.isConstant(0)
                ? effect
                : model.parameter("initial:" + prefix + "loading", 0.5).times(effect);
    }
}
