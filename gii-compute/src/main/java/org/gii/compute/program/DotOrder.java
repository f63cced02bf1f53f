package org.gii.compute.program;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Brings together the sums of products that share a column, which the machine then reads once for all of them. */
final class DotOrder {
    /** Sums are put off until there are this many. More would keep too many columns out of the cache. */
    private static final int WINDOW = 256;

    private DotOrder() {}

    /** Returns a section in which such sums are neighbours, with the shared value as their first operand. */
    static List<Instruction> grouped(List<Instruction> section) {
        List<Instruction> ordered = new ArrayList<>(section.size());
        List<Instruction> waiting = new ArrayList<>();
        for (Instruction instruction : section) {
            (instruction.op() == Op.DOT ? waiting : ordered).add(instruction);
            if (waiting.size() == WINDOW) {
                ordered.addAll(bySharedOperand(waiting));
                waiting.clear();
            }
        }
        ordered.addAll(bySharedOperand(waiting));
        return ordered;
    }

    private static List<Instruction> bySharedOperand(List<Instruction> dots) {
        Map<Integer, Integer> uses = new HashMap<>();
        for (Instruction dot : dots) {
            uses.merge(dot.a(), 1, Integer::sum);
            uses.merge(dot.b(), 1, Integer::sum);
        }
        return dots.stream()
                .map(dot -> uses.getOrDefault(dot.b(), 0) > uses.getOrDefault(dot.a(), 0)
                        ? new Instruction(Op.DOT, dot.out(), dot.b(), dot.a(), 0, 0)
                        : dot)
                .sorted(Comparator.comparingInt(Instruction::a))
                .toList();
    }
}
