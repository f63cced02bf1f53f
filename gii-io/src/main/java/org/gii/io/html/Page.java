package org.gii.io.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.io.report.SummaryLine;

/** The frame of a page and its building blocks. A block without content is left out, with its heading. */
public final class Page {
    private Page() {}

    /** Returns a whole document. */
    public static String render(String title, Html... blocks) {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                %s
                <style>
                %s</style>
                </head>
                <body>
                %s
                </body>
                </html>
                """.formatted(
                        Html.tag("title").with(title).markup(),
                        styleSheet(),
                        Stream.of(blocks)
                                .filter(block -> !block.isEmpty())
                                .map(Html::markup)
                                .collect(Collectors.joining("\n")));
    }

    /** Returns content under a heading. */
    public static Html section(String heading, Html... content) {
        Html body = Html.of(List.of(content));
        return body.isEmpty() ? body : Html.tag("section").with(Html.tag("h2").with(heading), body);
    }

    /** Returns a paragraph in small print that explains a table or a chart. */
    public static Html note(String text) {
        return Html.tag("p").style("note").with(text);
    }

    /** Returns a list with bullets. */
    public static Html list(String styleClass, List<String> items) {
        List<Html> bullets =
                items.stream().map(item -> Html.tag("li").with(item)).toList();
        return items.isEmpty() ? Html.NONE : Html.tag("ul").style(styleClass).with(bullets);
    }

    /** Lists facts, and gives a repeated label once. */
    public static Html facts(List<SummaryLine> facts) {
        List<Html> entries = new ArrayList<>();
        for (int i = 0; i < facts.size(); i++) {
            if (i == 0 || !facts.get(i).label().equals(facts.get(i - 1).label())) {
                entries.add(Html.tag("dt").with(facts.get(i).label()));
            }
            entries.add(Html.tag("dd").with(facts.get(i).text()));
        }
        return facts.isEmpty() ? Html.NONE : Html.tag("dl").with(entries);
    }

    /**
     * Returns a table whose rows, of text or {@link Html}, start with a name and go on with numbers.
     *
     * @param scale what goes below the last column, if anything
     */
    public static Html table(List<String> headings, List<? extends List<?>> rows, Html scale) {
        Html foot = scale.isEmpty()
                ? scale
                : Html.tag("tfoot")
                        .with(Html.tag("tr")
                                .with(Html.tag("td")
                                        .set("colspan", String.valueOf(headings.size()))
                                        .with(scale)));
        Html head = Html.tag("tr")
                .with(headings.stream()
                        .map(heading -> Html.tag("th").with(heading))
                        .toList());
        Html body = Html.of(rows.stream().map(Page::row).toList());
        return Html.tag("div")
                .style("scroll")
                .with(Html.tag("table")
                        .with(Html.tag("thead").with(head), Html.tag("tbody").with(body), foot));
    }

    /** Returns charts in a grid that suits their size. */
    public static Html charts(Chart.Size size, List<Html> figures) {
        return figures.isEmpty()
                ? Html.NONE
                : Html.tag("div")
                        .style("charts " + size.name().toLowerCase(Locale.ROOT))
                        .with(figures);
    }

    private static Html row(List<?> cells) {
        return Html.tag("tr")
                .with(IntStream.range(0, cells.size())
                        .mapToObj(j -> Html.tag("td")
                                .with(
                                        j > 0 && cells.get(j) instanceof String number
                                                ? Svg.trueMinus(number)
                                                : cells.get(j)))
                        .toList());
    }

    private static String styleSheet() {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("page.css"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
