package org.gii.core.plugin;

import java.util.List;
import org.gii.api.auxiliary.AuxiliaryType;
import org.gii.api.estimator.Estimator;
import org.gii.api.model.ModelType;
import org.gii.api.optim.Optimizer;
import org.gii.api.plugin.Plugin;
import org.gii.api.smoothing.Kernel;

/**
 * A kind of plugin.
 *
 * @param name what messages call it
 * @param type its service interface
 */
public record Kind<P extends Plugin>(String name, Class<P> type) {
    public static final Kind<ModelType> MODEL = new Kind<>("model", ModelType.class);
    public static final Kind<Estimator> ESTIMATOR = new Kind<>("estimator", Estimator.class);
    public static final Kind<AuxiliaryType> AUXILIARY = new Kind<>("auxiliary model", AuxiliaryType.class);
    public static final Kind<Kernel> KERNEL = new Kind<>("kernel", Kernel.class);
    public static final Kind<Optimizer> OPTIMIZER = new Kind<>("optimizer", Optimizer.class);
    public static final List<Kind<?>> ALL = List.of(MODEL, ESTIMATOR, AUXILIARY, KERNEL, OPTIMIZER);
}
