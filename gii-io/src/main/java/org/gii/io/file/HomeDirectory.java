package org.gii.io.file;

import java.util.Objects;

/** The {@code ~} that a shell would expand, but does not within a spec or after an equals sign. */
public final class HomeDirectory {
    private HomeDirectory() {}

    /** Returns a file's name with the home directory in place of a first part that is {@code ~}. */
    public static String expand(String name) {
        String home = Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        return name.matches("(?s)~([/\\\\].*)?") ? home + name.substring(1) : name;
    }
}
