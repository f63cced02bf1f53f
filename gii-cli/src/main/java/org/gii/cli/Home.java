package org.gii.cli;

import java.net.URISyntaxException;
import java.nio.file.Path;

/** The directory of the distribution, in whose {@code lib} this program's jar lies. */
final class Home {
    private Home() {}

    static Path find() {
        try {
            Path jar = Path.of(Home.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return jar.resolve("../..").normalize();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
