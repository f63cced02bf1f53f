package org.gii.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gii.api.InputException;
import org.gii.api.plugin.PluginException;
import org.gii.cli.serve.Server;
import org.gii.core.Gii;
import org.gii.io.file.HomeDirectory;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The program's entry point, and the meaning of its exit status. */
@Command(
        name = "gii",
        description = "Generalized indirect inference: if you can simulate it, you can estimate it.",
        scope = CommandLine.ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        usageHelpWidth = 100)
public final class Main {
    static final int DONE = 0;
    static final int BUG = 1;
    static final int BAD_INPUT = 2;
    static final int NOT_TRUSTED = 3;

    private static final List<Class<?>> COMMANDS = List.of(
            EstimateCommand.class,
            CheckCommand.class,
            EffectsCommand.class,
            CompareCommand.class,
            SimulateCommand.class,
            MonteCarloCommand.class,
            ReplicateCommand.class,
            ListCommand.class,
            NewPluginCommand.class,
            ServeCommand.class);

    private Main() {}

    /** Runs a command and exits. */
    public static void main(String[] arguments) {
        if (named(arguments).filter(EngineCommand.class::isAssignableFrom).isPresent()) {
            Preload.begin();
        }
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    /** Runs a command, and returns its exit status. */
    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine commands = commands(arguments).setOut(out).setErr(err);
        try {
            return commands.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
        } catch (OutOfMemoryError e) {
            err.println("gii: " + Server.outOfMemory());
            return BAD_INPUT;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Describing a command takes time, so where the arguments name one the others are left out. */
    static CommandLine commands(String... given) {
        CommandLine main = new CommandLine(new Main());
        named(given).<List<Class<?>>>map(List::of).orElse(COMMANDS).forEach(main::addSubcommand);
        return main.setExpandAtFiles(false)
                .registerConverter(Path.class, name -> Path.of(HomeDirectory.expand(name)))
                .setParameterExceptionHandler((mistake, arguments) -> {
                    CommandLine command = mistake.getCommandLine();
                    command.getErr().println("gii: " + mistake.getMessage());
                    CommandLine.UnmatchedArgumentException.printSuggestions(mistake, command.getErr());
                    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
                    return BAD_INPUT;
                })
                .setExecutionExceptionHandler((fault, command, parsed) -> report(fault, command.getErr()));
    }

    private static Optional<Class<?>> named(String[] arguments) {
        return COMMANDS.stream()
                .filter(command -> arguments.length > 0
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
                .findFirst();
    }

    private static int report(Exception fault, PrintWriter err) {
        if (fault instanceof InputException) {
            err.println("gii: " + fault.getMessage());
            return BAD_INPUT;
        }
        boolean plugin = fault instanceof PluginException;
        err.println(
                "gii: " + (plugin ? fault.getMessage() : "this is a bug in gii; please report it with what follows"));
        Optional.ofNullable(plugin ? fault.getCause() : fault).ifPresent(cause -> cause.printStackTrace(err));
        return BUG;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"gii " + Gii.version() + " on Java " + Runtime.version()};
        }
    }
}
