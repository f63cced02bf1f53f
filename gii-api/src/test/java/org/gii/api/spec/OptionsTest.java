package org.gii.api.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class OptionsTest {
    private enum Start {
        ZERO,
        STEADY_STATE
    }

    private static final Option<Integer> COUNT =
            Option.integer("count", 1, 9, "how many").orElse(3);
    private static final Option<List<Start>> STARTS =
            Option.choice("starts", Start.class, "where").list();

    private static Options table(String key, Object value) {
        return Spec.empty().with("model." + key, value).table("model").complete(List.of(COUNT, STARTS));
    }

    @Test
    void fillsInDefaultsAndReadsOneValueAsAList() {
        Options options = table("starts", "steady-state");
        assertThat(options.get(STARTS)).containsExactly(Start.STEADY_STATE);
        assertThat(options.asMap()).containsEntry("count", 3L);
    }

    @Test
    void namesTheKeyAndSuggestsARemedy() {
        assertThatThrownBy(() -> table("cuont", 2))
                .hasMessageContaining("model.cuont")
                .hasMessageContaining("did you mean 'count'");
        assertThatThrownBy(() -> table("count", 2.5))
                .hasMessage("model.count: expected a whole number from 1 to 9, but found 2.5");
        assertThatThrownBy(() -> table("starts", "zeor")).hasMessageContaining("did you mean 'zero'");
        assertThatThrownBy(() -> table("count", 2).get(STARTS))
                .hasMessageContaining("model.starts: this key is missing");
    }
}
