package org.gii.core.kernel;

import com.google.auto.service.AutoService;
import org.gii.api.smoothing.Kernel;

/** Products of logistic cdfs, as in the paper's theory. */
@AutoService(Kernel.class)
public final class LogisticProductKernel extends LogisticCdf {
    @Override
    public String name() {
        return "logistic-product";
    }

    @Override
    public String description() {
        return "products of logistic cdfs over the differences in utility";
    }
}
