package org.gii.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** A finished command. */
record Run(int status, String out, String err) {
    /** Runs a command in this process. */
    static Run gii(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    /** Returns the standard output of a run that must have succeeded. */
    String output() {
        assertThat(status).as("%s%n%s", out, err).isZero();
        return out;
    }
}
