package org.gii.io;

import java.util.List;
import org.gii.api.result.PeriodEffect;
import org.gii.api.result.Result;
import org.gii.io.page.FitPage;

/** Writes a result as one web page, which has no scripts and needs no other file. */
public final class ResultHtml {
    private ResultHtml() {}

    /**
     * Returns the page, to be saved in UTF-8. It shows the warnings, the estimates with their intervals, the observed
     * against the simulated statistics, the criterion along each parameter, the optimizer's path, the notes and the
     * provenance, as far as the result has them.
     */
    public static String render(Result result) {
        return render(result, List.of());
    }

    /** Returns the page with plots of a counterfactual by period. */
    public static String render(Result result, List<PeriodEffect> counterfactual) {
        return FitPage.render(result, counterfactual);
    }
}
