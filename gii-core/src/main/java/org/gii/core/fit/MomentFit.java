package org.gii.core.fit;

import java.util.List;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.model.SimulatedCells;
import org.gii.core.simulation.Simulator;
import org.gii.matching.PublishedProcedure;
import org.gii.matching.published.MomentFormula;
import org.gii.matching.published.PublishedMoments;

/** The fit of a spec with published statistics, in whose data the outcomes only hold places. */
record MomentFit(PublishedMoments published, List<MomentFormula> formulas, List<String> notes) {
    /** Checks such a spec against its model. */
    static MomentFit of(Spec spec, Prepared prepared, Simulator simulator) {
        Options estimator = spec.table("estimator");
        Stream.of(
                        spec.table("auxiliary").asMap().keySet().stream().map(key -> "auxiliary." + key),
                        estimator.get(Tables.METHOD).equals("gii")
                                ? Stream.<String>empty()
                                : Stream.of("estimator.method"),
                        Stream.of("procedure", "stages", "simulations")
                                .filter(estimator.asMap()::containsKey)
                                .map(key -> "estimator." + key),
                        spec.table("inference").has(Hypotheses.BOOTSTRAP)
                                ? Stream.of("inference.bootstrap")
                                : Stream.<String>empty())
                .flatMap(keys -> keys)
                .findFirst()
                .ifPresent(key -> {
                    throw InputException.at(key, "this does not apply to published moments; remove it");
                });
        PublishedMoments published = PublishedMoments.of(spec);
        if (published.statistics().size() < prepared.parameters().size()) {
            throw InputException.at(
                    "moments.statistics",
                    published.statistics().size() + " statistics cannot determine "
                            + prepared.parameters().size() + " parameters; give more, or fix some under [parameters]");
        }
        SimulatedCells cells = new SimulatedCells(prepared.recording(), simulator);
        List<MomentFormula> formulas = published.statistics().stream()
                .map(entry -> MomentFormula.of(entry, cells))
                .toList();
        return new MomentFit(
                published, formulas, simulator.panel().table().remarks().notes());
    }

    Fit estimate(Estimation estimation) {
        return PublishedProcedure.fit(estimation, published, formulas).withNotes(notes);
    }
}
