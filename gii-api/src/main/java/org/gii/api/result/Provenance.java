package org.gii.api.result;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gii.api.spec.Spec;

/**
 * What it takes to repeat a fit.
 *
 * @param spec the spec, with every default filled in
 * @param seed the seed of all random draws
 * @param dataHash the SHA-256 hash of the data that the fit read, by unit and period, whatever their file format
 * @param versions the versions of the framework and of the plugins used, by name
 */
public record Provenance(Spec spec, long seed, String dataHash, Map<String, String> versions) implements Serializable {
    /** Copies the versions. */
    public Provenance {
        versions = Collections.unmodifiableMap(new LinkedHashMap<>(versions));
    }
}
