package org.gii.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.gii.api.InputException;
import org.gii.api.result.Estimate;
import org.gii.core.Gii;
import org.gii.io.ResultJson;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Speaks the protocol as a host would. The packages' own tests cover the rest. */
@Timeout(120)
class ServerTest {
    private static final Map<String, Object> PROBIT = Map.of(
            "parameters",
            Map.of("a", 0.5),
            "shocks",
            Map.of("e", "normal"),
            "outcomes",
            Map.of("y", "binary"),
            "simulate.units",
            4000);

    private OutputStream out;
    private WireReader events;
    private CompletableFuture<Void> served;

    @BeforeEach
    void start() throws IOException {
        Pipe requests = Pipe.open();
        Pipe answers = Pipe.open();
        out = Channels.newOutputStream(requests.sink());
        events = new WireReader(Channels.newInputStream(answers.source()));
        Server server = new Server(Channels.newOutputStream(answers.sink()), Gii::builder);
        served = CompletableFuture.runAsync(() -> server.serve(Channels.newInputStream(requests.source())));
        assertThat(events.read().get("protocol", Double.class)).isEqualTo(1);
    }

    @AfterEach
    void closingThePipeEndsTheServer() throws IOException {
        out.close();
        served.join();
    }

    private Message ask(Map<String, ?> request, UnaryOperator<double[]> simulator) throws IOException {
        WireWriter writer = new WireWriter(out);
        writer.write(request);
        Map<Double, double[]> shocks = new HashMap<>();
        for (Message event = events.read(); ; event = events.read()) {
            switch (event.get("event", String.class)) {
                case "done", "error" -> {
                    return event;
                }
                case "load" ->
                    shocks.put(
                            event.get("batch", Double.class),
                            new Message(event.get("shocks", Map.class)).get("e", double[][].class)[0]);
                case "simulate" -> {
                    double a = new Message(event.get("parameters", Map.class)).get("a", Double.class);
                    double[] y = simulator.apply(Arrays.stream(shocks.get(event.get("batch", Double.class)))
                            .map(e -> a + e)
                            .toArray());
                    writer.write(
                            y.length == 0
                                    ? Map.of("do", "cancel")
                                    : Map.of("do", "outcomes", "outcomes", Map.of("y", new double[][] {y})));
                }
                default -> {}
            }
        }
    }

    private static double[] choices(double[] utilities) {
        return Arrays.stream(utilities).map(utility -> utility > 0 ? 1 : 0).toArray();
    }

    @Test
    void aHostsSimulatorDrawsDataAndIsFitted() throws IOException {
        Message drawn = ask(Map.of("do", "simulate", "simulator", true, "keys", PROBIT), ServerTest::choices);
        Message fit = ask(
                Map.of(
                        "do",
                        "estimate",
                        "simulator",
                        true,
                        "keys",
                        List.of(PROBIT, Map.of("parameters.a", 0)),
                        "data",
                        drawn.get("table", List.class)),
                ServerTest::choices);
        Estimate estimate = ResultJson.parse(fit.get("result", String.class)).parameter("a");
        // The root of p(1 − p) / n, over the density at 0.5.
        assertThat(estimate.standardError()).isCloseTo(0.02074, withinPercentage(5));
        assertThat(estimate.estimate()).isCloseTo(0.5, within(4 * estimate.standardError()));

        Message unhosted = ask(
                Map.of(
                        "do",
                        "effects",
                        "result",
                        fit.get("result", String.class),
                        "data",
                        drawn.get("table", List.class)),
                ServerTest::choices);
        assertThat(unhosted.get("message", String.class)).contains("needs its simulator");
    }

    @Test
    void theServerOutlivesMistakesCancellingAndDrawsOfTheHostsOwn() throws IOException {
        Map<String, Object> request = Map.of("do", "simulate", "simulator", true, "keys", PROBIT);
        SplittableRandom own = new SplittableRandom(1);
        assertThat(ask(Map.of("do", "guess"), ServerTest::choices).get("kind", String.class))
                .isEqualTo("input");
        assertThat(ask(request, utilities -> new double[0]).get("kind", String.class))
                .isEqualTo("cancelled");
        assertThat(ask(
                                request,
                                utilities -> choices(
                                        own.doubles(utilities.length, -1, 1).toArray()))
                        .get("message", String.class))
                .contains("random numbers of its own", "a=0.5");
        assertThat(ask(request, ServerTest::choices).get("event", String.class)).isEqualTo("done");
    }

    @Test
    void whatIsNoMessageEndsTheServerWithTheReason() {
        assertThatThrownBy(() -> new Server(new ByteArrayOutputStream(), Gii::builder)
                        .serve(new ByteArrayInputStream(new byte[] {'?'})))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("begins no value");
    }
}
