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
public record PluginKind<P extends Plugin>(String name, Class<P> type) {
    public static final PluginKind<ModelType> MODEL = new PluginKind<>("model", ModelType.class);
    public static final PluginKind<Estimator> ESTIMATOR = new PluginKind<>("estimator", Estimator.class);
    public static final PluginKind<AuxiliaryType> AUXILIARY = new PluginKind<>("auxiliary model", AuxiliaryType.class);
    public static final PluginKind<Kernel> KERNEL = new PluginKind<>("kernel", Kernel.class);
    public static final PluginKind<Optimizer> OPTIMIZER = new PluginKind<>("optimizer", Optimizer.class);
    public static final List<PluginKind<?>> ALL = List.of(MODEL, ESTIMATOR, AUXILIARY, KERNEL, OPTIMIZER);
}
