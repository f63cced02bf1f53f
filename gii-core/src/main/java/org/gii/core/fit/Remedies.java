package org.gii.core.fit;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gii.api.dynamic.Bellman;
import org.gii.api.dynamic.State;
import org.gii.api.spec.Spec;
import org.gii.core.model.Recording;
import org.gii.core.plugin.PluginKind;
import org.gii.core.plugin.Plugins;
import org.gii.dynamic.Integration;

/**
 * What is left to try when a model misfits.
 *
 * @param errors the kinds of persistent error that the model's type offers and the spec does not use
 * @param likelihood whether simulated maximum likelihood may give a second opinion
 * @param approximations how to refine each approximation in the model whose error is not measured
 */
record Remedies(List<String> errors, boolean likelihood, List<String> approximations) {
    private static final String ERRORS = "errors";
    private static final String SML = "sml";

    /**
     * Looks at a job.
     *
     * @param noSecondOpinion whether the model has no likelihood, or the fit is its maximum already
     */
    static Remedies of(Fitter.Job job, Recording recording, Plugins plugins, boolean noSecondOpinion) {
        Spec spec = job.spec();
        String used = String.valueOf(spec.table("model").asMap().get(ERRORS));
        List<String> errors = job.model().type().stream()
                .flatMap(type -> type.options().stream())
                .filter(option -> option.name().equals(ERRORS))
                .flatMap(option -> Stream.of("ar1", "random-effect").filter(option.type()::contains))
                .filter(kind -> !used.contains(kind))
                .toList();
        boolean installed = plugins.all(PluginKind.ESTIMATOR).stream()
                .anyMatch(estimator -> estimator.name().equals(SML));
        return new Remedies(errors, installed && !noSecondOpinion, approximations(recording));
    }

    private static List<String> approximations(Recording recording) {
        // The continuations of one program share it, and comparing programs by value would walk their graphs.
        Set<Bellman> programs = Collections.newSetFromMap(new IdentityHashMap<>());
        return recording.nodes(node -> node instanceof Bellman.Continuation).stream()
                .map(node -> ((Bellman.Continuation) node).program())
                .filter(programs::add)
                .flatMap(program -> Stream.concat(
                        program.states().stream()
                                .filter(State::gridded)
                                .map(state -> "a finer grid for " + state.name()),
                        Stream.of("more draws for the dynamic program")
                                .filter(advice -> Integration.needsDraws(program))))
                .distinct()
                .toList();
    }
}
