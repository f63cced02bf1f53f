package org.gii.core.linear;

/** The covariance of smooth functions of an estimate. */
public final class DeltaMethod {
    private DeltaMethod() {}

    /** Returns J V J′, in which a parameter without a variance spoils only the functions that depend on it. */
    public static double[][] covariance(double[][] gradients, double[][] covariance) {
        double[][] result = new double[gradients.length][gradients.length];
        for (int a = 0; a < result.length; a++) {
            for (int b = 0; b < result.length; b++) {
                for (int j = 0; j < covariance.length; j++) {
                    for (int l = 0; l < covariance.length; l++) {
                        double weight = gradients[a][j] * gradients[b][l];
                        result[a][b] += weight == 0 ? 0 : weight * covariance[j][l];
                    }
                }
            }
        }
        return result;
    }
}
