package org.gii.api.plugin;

import java.util.List;
import org.gii.api.spec.Option;

/**
 * Something that a spec can choose by name. An implementation is a service of one of this interface's subtypes, with a
 * public constructor without arguments. One instance serves all fits and threads, so it keeps no state.
 */
public interface Plugin {
    /** Returns the name by which specs choose this plugin: lower case with hyphens, unique within its kind. */
    String name();

    /** Returns what this plugin is, in one line for {@code gii list}. */
    String description();

    /** Returns the keys that this plugin reads from its table of the spec. Any other key there is an error. */
    default List<Option<?>> options() {
        return List.of();
    }

    /**
     * Tells whether another plugin of the same kind and name takes this one's place, where otherwise the two are an error.
     * What gii has added since its first release does so, as a user's own plugin may have had the name before.
     */
    default boolean givesWay() {
        return false;
    }
}
