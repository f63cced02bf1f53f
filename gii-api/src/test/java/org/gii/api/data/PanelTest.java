package org.gii.api.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gii.api.spec.Options;
import org.junit.jupiter.api.Test;

class PanelTest {
    private static Table table(List<String> ids, double... times) {
        return Table.of(
                Column.ofText("id", ids),
                Column.of("t", times),
                Column.of("x", IntStream.range(0, times.length).asDoubleStream().toArray()));
    }

    @Test
    void ordersUnitsByIdAndCountsPeriodsFromEachFirstRow() {
        Panel panel = Panel.of(table(List.of("5000", "3", "5000", "1", "3"), 2004, 2002, 2000, 1998, 2000), "id", "t");
        Variable x = panel.variable("x");
        assertThat(panel.periods()).isEqualTo(3);
        assertThat(new double[] {x.value(0, 0), x.value(1, 0), x.value(1, 1), x.value(2, 0), x.value(2, 2)})
                .containsExactly(3, 4, 1, 2, 0);
        assertThat(x.value(2, 1)).isNaN();
    }

    @Test
    void countsMonthEndsAsConsecutive() {
        Table table = Table.of(
                Column.of("id", 1, 1, 1), Column.ofText("t", List.of("2024-03-31", "2024-01-31", "2024-02-29")));
        Panel panel = Panel.of(table, "id", "t");
        assertThat(IntStream.range(0, panel.periods()).map(t -> panel.row(0, t)))
                .containsExactly(1, 2, 0);
    }

    @Test
    void treatsUnevenWavesAsConsecutiveWhenAsked() {
        Table table = table(List.of("a", "a", "a"), 2001, 2002, 2008);
        assertThat(Panel.of(table, "id", "t").periods()).isEqualTo(8);
        assertThat(Panel.of(table, Options.of("data", Map.of("id", "id", "time", "t", "consecutive", true)))
                        .periods())
                .isEqualTo(3);
    }

    @Test
    void namesBothRowsOfARepeatedPlace() {
        assertThatThrownBy(() -> Panel.of(table(List.of("a", "b", "a"), 1, 1, 1), "id", "t"))
                .hasMessageContaining("row 1 and row 3 both have id = a, t = 1");
    }

    @Test
    void suggestsAColumn() {
        assertThatThrownBy(() -> Panel.of(table(List.of("a"), 1), "idd", "t"))
                .hasMessageContaining("data.id")
                .hasMessageContaining("did you mean 'id'");
    }

    @Test
    void refusesAWeightThatChangesWithinAUnit() {
        Options layout = Options.of("data", Map.of("id", "id", "time", "t", "weight", "x"));
        assertThatThrownBy(() -> Panel.of(table(List.of("a", "a"), 1, 2), layout))
                .hasMessageContaining("one weight");
    }

    @Test
    void readsLongDataAsWide() {
        Table table = Table.of(
                Column.of("id", 1, 1, 2),
                Column.ofText("mode", List.of("car", "bus", "car")),
                Column.of("cost", 5, 2, 7));
        Panel panel = Panel.of(table, Options.of("data", Map.of("id", "id", "alternative", "mode")));
        assertThat(panel.variable("cost.bus").value(0, 0)).isEqualTo(2);
        assertThat(panel.variable("cost.bus").value(1, 0)).isNaN();
        assertThatThrownBy(() -> panel.variable("cost")).hasMessageContaining("same for all alternatives");
    }

    @Test
    void aSelectionTravelsWithItsOwnRowsAlone() throws Exception {
        Panel selected = Panel.of(table(List.of("a", "b", "b", "c"), 1, 1, 2, 1), "id", "t")
                .select(1, 1);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(selected);
        }
        Panel copy = (Panel) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(copy.table().column("x").distinct()).containsExactly(1, 2);
        assertThat(copy.variable("x").value(1, 1)).isEqualTo(2);
    }

    @Test
    void readsYesAndNoAsNumbersAndMergesSpellings() {
        assertThat(Column.ofText("y", List.of("Yes", "no")).value(0)).isEqualTo(1);
        Column brands = Column.ofText("b", List.of("tide", "Tide", "Tide", "Surf"));
        assertThat(Arrays.stream(brands.distinct()).mapToObj(brands::label)).containsExactly("Surf", "Tide");
    }

    @Test
    void pointsAtAWordAmongNumbers() {
        ColumnBuilder builder = new ColumnBuilder("x");
        builder.addNumber(1);
        builder.addText("2x");
        builder.addNumber(3);
        assertThatThrownBy(Panel.of(Table.of(builder.build())).variable("x")::requireNumbers)
                .hasMessageContaining("row 2")
                .hasMessageContaining("'2x'");
    }
}
