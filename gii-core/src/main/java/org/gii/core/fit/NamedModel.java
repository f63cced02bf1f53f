package org.gii.core.fit;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.plugin.PluginException;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.data.Arrangement;
import org.gii.core.model.GroupOrder;
import org.gii.core.model.ParameterTable;
import org.gii.core.model.Recording;
import org.gii.core.model.TimeOrder;
import org.gii.core.plugin.PluginKind;
import org.gii.core.plugin.Plugins;
import org.gii.core.simulation.RoutineException;
import org.jspecify.annotations.Nullable;

/** A model with the name by which messages blame it. */
public final class NamedModel implements Serializable {
    /** The key that names a model's plugin. */
    public static final Option<String> TYPE = Option.text("type", "the name of a model; gii list shows them");

    private static final long serialVersionUID = 1;

    // A worker in another process makes the model again from the spec.
    private final transient @Nullable Model model;
    private final transient @Nullable ModelType type;

    private NamedModel(Model model, @Nullable ModelType type) {
        this.model = model;
        this.type = type;
    }

    /** Wraps a model that the caller has written. */
    public static NamedModel of(Model model) {
        return new NamedModel(model, null);
    }

    /** Creates the model that a spec describes, for some data. */
    public static NamedModel of(Plugins plugins, Spec spec, Panel data) {
        ModelType type = plugins.find(PluginKind.MODEL, spec.table("model").get(TYPE), "model.type");
        Options options = options(type, spec);
        return new NamedModel(Plugins.guarded(who(type), () -> type.create(options, data)), type);
    }

    /** Returns the part of some data to which a spec's model is fitted. */
    static Panel dataToFit(Plugins plugins, Spec spec, Panel all) {
        ModelType type = plugins.find(PluginKind.MODEL, spec.table("model").get(TYPE), "model.type");
        Options options = options(type, spec);
        Table rows = Plugins.guarded(who(type), () -> type.rowsToFit(options, all));
        if (rows.rows() < all.table().rows()) {
            return dataToFit(plugins, spec, Panel.of(rows, all.declared()));
        }
        return Arrangement.isGrouped(all) ? of(plugins, spec, all).ordered(all, spec) : all;
    }

    /** Returns some data with the rows of any groups without times in their {@link GroupOrder}. */
    public Panel ordered(Panel data, Spec spec) {
        return Arrangement.isGrouped(data) ? GroupOrder.of(record(data, spec)) : data;
    }

    /** Defines the model on some data. */
    public Recording record(Panel data, Spec spec) {
        ParameterTable table = new ParameterTable(spec.table("parameters"));
        Recording recording = Plugins.guarded(who(), () -> Recording.of(model(), data, table));
        TimeOrder.require(recording);
        return recording;
    }

    /** Runs work that simulates the model, and names the model if its code fails. */
    public <T> T blaming(Supplier<T> work) {
        try {
            return work.get();
        } catch (RoutineException e) {
            throw new PluginException(who() + " " + e.getMessage(), e.getCause());
        }
    }

    /** Tells whether a spec describes this model. */
    public boolean isOfSpec() {
        return type != null;
    }

    /** Returns the words that name the model in a message. */
    public String who() {
        return who(type);
    }

    Model model() {
        return Objects.requireNonNull(model);
    }

    Optional<ModelType> type() {
        return Optional.ofNullable(type);
    }

    /** Returns this model or, in a worker process, the one that the spec describes. */
    NamedModel on(Plugins plugins, Spec spec, Panel data) {
        return model != null ? this : of(plugins, spec, data);
    }

    /** Returns a spec's {@code [model]} table, checked and with its defaults. */
    static Options options(ModelType type, Spec spec) {
        return spec.table("model").complete(Tables.join(List.of(TYPE), type.options()));
    }

    private static String who(@Nullable ModelType type) {
        return type == null ? "the model" : "the model '" + type.name() + "' (" + Plugins.origin(type) + ")";
    }
}
