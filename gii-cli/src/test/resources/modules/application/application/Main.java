package application;

import org.gii.api.spec.Spec;
import org.gii.core.Gii;
import org.gii.core.SimulatedData;

/** A modular program that prints the slope of a probit, whose true value is 0.8. */
public final class Main {
    public static void main(String[] arguments) {
        Gii gii = Gii.create();
        Spec spec = Spec.empty().with("model.type", "probit").with("model.formula", "y ~ x").with("parameters.x", 0.8);
        SimulatedData data = gii.simulate(null, spec.with("simulate.units", 2000));
        System.out.println(gii.estimate(data.table(), spec).parameter("x").estimate());
    }
}
