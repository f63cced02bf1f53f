package curved;

import curves.Curves;
import org.gii.api.Bounds;
import org.gii.api.data.Panel;
import org.gii.api.expr.Distribution;
import org.gii.api.model.BlackBoxModel;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.spec.Options;

/** A black-box probit that only a module layer can provide, and that refuses to run outside one. */
public final class Curved implements ModelType {
    private Curved() {}

    public static ModelType provider() {
        return new Curved();
    }

    @Override
    public String name() {
        return "curved";
    }

    @Override
    public String description() {
        return "a probit on a bent covariate";
    }

    @Override
    public Model create(Options options, Panel data) {
        return BlackBoxModel.builder()
                .parameter("b", 0, Bounds.NONE)
                .covariate("x")
                .shock("e", Distribution.NORMAL)
                .binary("y")
                .build(parameters -> {
                    if (!Curved.class.getModule().isNamed() || !Curves.class.getModule().isNamed()) {
                        throw new IllegalStateException("loaded outside its module");
                    }
                    double b = parameters.get("b");
                    return unit -> unit.observe("y", 0, b * Curves.bent(unit.get("x", 0)) + unit.get("e", 0) > 0 ? 1 : 0);
                });
    }
}
