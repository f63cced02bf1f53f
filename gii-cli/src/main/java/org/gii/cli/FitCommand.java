package org.gii.cli;

import org.gii.api.spec.Spec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command that reads a spec and runs its estimator. */
abstract class FitCommand extends SpecCommand {
    @CommandLine.Option(
            names = "--method",
            paramLabel = "NAME",
            description = "The estimator: gii (the default), sml or a plugin.")
    @Nullable
    String method;

    @Override
    final Spec withFlags(Spec spec) {
        return super.withFlags(method == null ? spec : spec.with("estimator.method", method));
    }
}
