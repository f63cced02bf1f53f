package org.gii.api.model;

import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.plugin.Plugin;
import org.gii.api.spec.Options;

/** A family of structural models: the plugin that {@code model.type} names. */
public interface ModelType extends Plugin {
    /**
     * Returns the model that the spec describes.
     *
     * @param options the {@code [model]} table, already checked against {@link #options()}
     * @param data the data to be fitted, from which a model may take such things as the levels of a factor. The model
     *     may later be defined on other data, for prediction, and must then have the same parameters.
     */
    Model create(Options options, Panel data);

    /**
     * Returns the rows to which the model is to be fitted, with {@linkplain Table#remark remarks} on any that it leaves out.
     * The engine asks before {@link #create}, and again on what is left until no more rows go.
     */
    default Table rowsToFit(Options options, Panel data) {
        return data.table();
    }
}
