package org.gii.cli;

import java.util.List;
import java.util.stream.Stream;
import org.gii.api.column.ColumnMath;
import org.gii.api.spec.Option;
import org.gii.core.Gii;
import org.gii.core.PluginInfo;
import org.gii.io.DataFiles;
import picocli.CommandLine.Command;

@Command(
        name = "list",
        description = "Show every plugin found, with its origin and options, and the spec's other keys.")
final class ListCommand extends EngineCommand {
    @Override
    int run() {
        StringBuilder text = new StringBuilder();
        for (PluginInfo info : engine().plugins()) {
            text.append(info.kind() + " " + info.plugin().name() + " (" + info.origin() + ")\n    "
                    + info.plugin().description() + "\n");
            describe(info.plugin().options(), text);
        }
        Gii.options().forEach((table, options) -> {
            text.append("keys of [" + table + "]\n");
            describe(
                    table.equals("data")
                            ? Stream.concat(DataFiles.OPTIONS.stream(), options.stream())
                                    .toList()
                            : options,
                    text);
        });
        print(text + "arithmetic: " + ColumnMath.fastest().name() + "\n");
        return Main.DONE;
    }

    private static void describe(List<Option<?>> options, StringBuilder text) {
        for (Option<?> option : options) {
            text.append("    " + option.name() + " = " + option.type()
                    + option.defaultValue()
                            .map(value -> " (default " + value + ")")
                            .orElse(""));
            text.append("\n        " + option.description() + "\n");
        }
        text.append('\n');
    }
}
