package org.gii.cli.serve;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.data.Table;
import org.gii.api.plugin.PluginException;
import org.gii.api.result.Result;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.FittedModel;
import org.gii.core.Gii;
import org.gii.io.DataFiles;
import org.gii.io.ResultHtml;
import org.gii.io.ResultJson;
import org.jspecify.annotations.Nullable;

/** Does what a request asks, and turns whatever goes wrong into an answer. */
final class Requests {
    private static final List<String> KINDS = List.of("effects", "elasticities", "by-period", "predictions", "traits");

    private final Host host;
    private final Supplier<Gii.Builder> builders;
    private final SimulatorType simulators;
    private final Map<List<Object>, Gii> engines = new HashMap<>();

    Requests(Host host, Supplier<Gii.Builder> builders) {
        this.host = host;
        this.builders = builders;
        this.simulators = new SimulatorType(host);
    }

    Map<String, ?> answer(Message request) {
        try {
            return attempt(request);
        } catch (CancellationException e) {
            return simulators
                    .breach()
                    .map(breach -> Answers.error("model", breach))
                    .orElse(Answers.error("cancelled", "cancelled"));
        } catch (InputException e) {
            return Answers.error("input", String.valueOf(e.getMessage()));
        } catch (PluginException e) {
            return Answers.error("model", String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            return Answers.error("input", Server.outOfMemory());
        } catch (RuntimeException | StackOverflowError e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            return Answers.error("bug", "this is a bug in gii; please report it with what follows\n" + trace);
        }
    }

    private Map<String, ?> attempt(Message request) {
        simulators.begin(request.flag("simulator"));
        Optional<Result> saved = request.find("result", String.class).map(ResultJson::parse);
        RequestSpec given = RequestSpec.of(request, saved);
        Spec spec = given.spec();
        String action = request.get("do", String.class);
        try {
            return switch (action) {
                case "estimate" -> Answers.of(engine(request).estimate(data(request, spec), spec));
                case "simulate" -> Answers.of(engine(request).simulate(data(request, spec), spec));
                case "effects" ->
                    Answers.of(effects(request, engine(request).fitted(data(request, spec), result(saved))));
                case "report" -> Map.of("event", "done", "html", ResultHtml.render(result(saved)));
                default ->
                    throw new InputException(
                            Names.unknown("request", action, List.of("estimate", "simulate", "effects", "report")));
            };
        } catch (InputException e) {
            throw new InputException(given.explain(e), e);
        }
    }

    private static Table effects(Message request, FittedModel fitted) {
        FittedModel model =
                Frames.read(request, "newData", "the new data").map(fitted::on).orElse(fitted);
        String[] changes = request.list("changes", String.class).toArray(String[]::new);
        String kind = request.find("kind", String.class).orElse("effects");
        if (changes.length > 0 ? kind.equals("elasticities") || kind.equals("traits") : kind.equals("by-period")) {
            throw new InputException(kind + (changes.length > 0 ? " take no change" : " needs a change"));
        }
        return switch (kind) {
            case "effects" ->
                Answers.effects(
                        changes.length > 0
                                ? model.whatIf(changes)
                                : Stream.concat(
                                                model.marginalEffects().stream(),
                                                model.effectsAtObservedLags().stream())
                                        .toList());
            case "elasticities" -> Answers.effects(model.elasticities());
            case "by-period" -> Answers.byPeriod(model.whatIfByPeriod(changes));
            case "predictions" -> model.predict(changes);
            case "traits" -> model.traits();
            default -> throw new InputException(Names.unknown("kind", kind, KINDS));
        };
    }

    private @Nullable Table data(Message request, Spec spec) {
        Options keys = spec.table("data");
        return Frames.read(request, "data", "the data")
                .or(() -> keys.find(DataFiles.FILE).map(file -> DataFiles.read(Path.of(file), keys, host)))
                .orElse(null);
    }

    private Gii engine(Message request) {
        List<Path> plugins = request.list("plugins", String.class).stream()
                .map(name -> RequestSpec.path(request, name))
                .toList();
        Optional<Integer> threads = request.find("threads", Number.class).map(Number::intValue);
        Gii gii = engines.computeIfAbsent(List.of(plugins, threads), unseen -> {
            Gii.Builder builder = builders.get().plugin(simulators);
            plugins.forEach(builder::plugins);
            threads.ifPresent(builder::threads);
            return builder.build().withProgress(host);
        });
        gii.pluginProblems().forEach(problem -> host.tell(Map.of("event", "warning", "message", problem)));
        return gii;
    }

    private static Result result(Optional<Result> saved) {
        return saved.orElseThrow(() -> new InputException("the message lacks its 'result'"));
    }
}
