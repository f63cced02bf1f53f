package org.gii.matching;

import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.estimator.Estimation;

/** What all parts of one fit share. */
record Setting(Estimation estimation, Disturbances disturbances, Trail trail) {
    static Setting of(Estimation estimation) {
        return new Setting(estimation, new Disturbances(estimation), new Trail(estimation));
    }

    /** Returns the shape of the whole sample. */
    SampleShape shape() {
        return SampleShape.of(estimation.sample().panel(), Integer.MAX_VALUE);
    }

    SimulatedComparison compare(AuxiliaryModel statistics, SampleShape shape) {
        return SimulatedComparison.of(estimation, disturbances, statistics, shape);
    }
}
