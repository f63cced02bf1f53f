package org.gii.likelihood.tape;

import java.util.Arrays;
import java.util.Objects;
import org.gii.api.expr.Operator;
import org.jspecify.annotations.Nullable;

/** The steps that stand for two. A linear index is a chain of them, which then writes no column of products. */
enum Fused {
    /** a b + c. */
    MULTIPLY_ADD;

    /** Returns some steps with each product that only one sum reads moved into that sum. */
    static Tape.Step[] into(Tape.Step[] steps, int result, int size) {
        int[] readers = new int[size];
        readers[result]++;
        for (Tape.Step step : steps) {
            readers[step.a()]++;
            readers[step.b()]++;
            readers[step.c()] += step.c() == step.b() ? 0 : 1;
        }
        Tape.@Nullable Step[] byValue = new Tape.Step[size];
        for (Tape.Step step : steps) {
            byValue[step.out()] = step;
            for (int side = 0; side < 2 && step.function() == Operator.ADD; side++) {
                Tape.Step term = byValue[side == 0 ? step.b() : step.a()];
                if (term != null && term.function() == Operator.MULTIPLY && readers[term.out()] == 1) {
                    int rest = side == 0 ? step.a() : step.b();
                    byValue[step.out()] = new Tape.Step(MULTIPLY_ADD, step.out(), term.a(), term.b(), rest);
                    byValue[term.out()] = null;
                    break;
                }
            }
        }
        return Arrays.stream(byValue).filter(Objects::nonNull).toArray(Tape.Step[]::new);
    }
}
