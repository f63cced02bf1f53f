package org.gii.compute.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Gives each value a column, and reuses the column that fell free last, so that the working set stays in cache. */
final class Allocator {
    private static final int FOREVER = Integer.MAX_VALUE;

    /** The column of each value, or -1. */
    final int[] columns;

    /** The column of each shock that is used, by the shock's index. */
    final SortedMap<Integer, Integer> shocks = new TreeMap<>();

    final List<Program.Call> calls = new ArrayList<>();
    int columnCount;

    private final List<Code.Call> routines;
    private final int[] lastUse;
    private final Map<Integer, int[]> outputs = new HashMap<>();
    private final Deque<Integer> free = new ArrayDeque<>();
    private int position;

    Allocator(Code code, Scheduler schedule, List<Integer> results) {
        routines = List.copyOf(code.calls.keySet());
        columns = new int[code.steps.size()];
        lastUse = new int[columns.length];
        Arrays.fill(columns, -1);
        int at = 0;
        for (List<Instruction> section : List.of(schedule.before, schedule.loop, schedule.after)) {
            for (Instruction instruction : section) {
                for (int i = 0; i < instruction.op().arity; i++) {
                    lastUse[instruction.operand(i)] = at;
                }
                at++;
            }
        }
        // The next simulation reads again what was computed before the loop.
        for (Instruction instruction : schedule.before) {
            if (lastUse[instruction.out()] >= schedule.before.size()) {
                lastUse[instruction.out()] = FOREVER;
            }
        }
        results.forEach(value -> lastUse[value] = FOREVER);
        routines.forEach(call -> call.operands().forEach(value -> lastUse[value] = FOREVER));
        // All shocks are drawn at the start of a simulation, so theirs must be columns that nothing earlier holds.
        for (Instruction instruction : schedule.loop) {
            if (instruction.op() == Op.SHOCK) {
                columns[instruction.out()] = columnCount;
                shocks.put(instruction.a(), columnCount++);
            }
        }
    }

    /** Returns a section with columns in place of values. The sections must come in order. */
    Instruction[] allocate(List<Instruction> section) {
        List<Instruction> placed = new ArrayList<>(section.size());
        for (Instruction instruction : section) {
            switch (instruction.op()) {
                case SHOCK -> {}
                case CALL -> placed.add(call(instruction));
                case OUTPUT ->
                    columns[instruction.out()] = Objects.requireNonNull(outputs.get(instruction.a()))[instruction.b()];
                default -> placed.add(place(instruction));
            }
            position++;
        }
        return placed.toArray(Instruction[]::new);
    }

    private Instruction place(Instruction instruction) {
        int[] operands = {instruction.a(), 0, 0, 0};
        for (int i = 0; i < instruction.op().arity; i++) {
            operands[i] = columns[instruction.operand(i)];
        }
        if (instruction.worksInPlace()) {
            release(instruction);
        }
        int out = instruction.out();
        if (instruction.op() != Op.DOT) {
            if (columns[out] < 0) {
                columns[out] = free.isEmpty() ? columnCount++ : free.pop();
            }
            out = columns[out];
        }
        if (!instruction.worksInPlace()) {
            release(instruction);
        }
        return new Instruction(
                instruction.op(), instruction.function(), out, operands[0], operands[1], operands[2], operands[3]);
    }

    /** Frees the columns that an instruction is the last to read. */
    private void release(Instruction instruction) {
        for (int i = 0; i < instruction.op().arity; i++) {
            int value = instruction.operand(i);
            if (lastUse[value] == position) {
                lastUse[value] = FOREVER;
                free.push(columns[value]);
            }
        }
    }

    private Instruction call(Instruction instruction) {
        Code.Call call = routines.get(instruction.a());
        int[] operands =
                call.operands().stream().mapToInt(value -> columns[value]).toArray();
        int[] filled = IntStream.range(columnCount, columnCount + call.routine().outputs())
                .toArray();
        columnCount += filled.length;
        outputs.put(instruction.out(), filled);
        calls.add(new Program.Call(call.routine(), operands, filled));
        return new Instruction(Op.CALL, 0, calls.size() - 1, 0, 0, 0);
    }
}
