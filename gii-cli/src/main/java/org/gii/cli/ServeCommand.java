package org.gii.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.util.concurrent.Callable;
import org.gii.cli.serve.Server;
import org.gii.core.Gii;
import picocli.CommandLine.Command;

@Command(
        name = "serve",
        description = "Answer another program, such as Python or R, over the standard input and output.")
final class ServeCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        // What a plugin prints would garble the messages.
        System.setOut(System.err);
        VectorModule.load();
        new Server(new FileOutputStream(FileDescriptor.out), Gii::builder)
                .serve(new FileInputStream(FileDescriptor.in));
        return Main.DONE;
    }
}
