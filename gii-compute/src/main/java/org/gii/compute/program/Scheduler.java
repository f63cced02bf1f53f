package org.gii.compute.program;

import java.util.ArrayList;
import java.util.List;

/**
 * Orders the steps that some results need into three sections: before the simulations, in each of them, and after
 * them. It drops what nothing needs, and fuses products into the sums that use them.
 */
final class Scheduler {
    final List<Instruction> before = new ArrayList<>();
    List<Instruction> loop = new ArrayList<>();
    final List<Instruction> after = new ArrayList<>();

    /** The slot of each {@code DOT} among the sums. */
    final int[] slots;

    int slotCount;

    private final Code code;
    private final List<Code.Call> calls;
    private final int[] uses;
    private final boolean[] loopNeeds;
    private final boolean[] fused;

    /** Schedules code; if {@code perSimulation}, all results are wanted in every simulation. */
    Scheduler(Code code, List<Integer> results, boolean perSimulation) {
        this.code = code;
        this.calls = List.copyOf(code.calls.keySet());
        int size = code.steps.size();
        uses = new int[size];
        loopNeeds = new boolean[size];
        fused = new boolean[size];
        slots = new int[size];
        for (int result : results) {
            uses[result] += 2;
            // A result that is read between simulations may have folded to 0.
            loopNeeds[result] = perSimulation || result == Code.ZERO;
        }
        for (int value = size - 1; value >= 0; value--) {
            countUses(value);
        }
        for (int value = size - 1; value >= 0; value--) {
            fuseOperands(value);
        }
        for (int value = 0; value < size; value++) {
            if (uses[value] > 0 && !fused[value]) {
                emit(value);
            }
        }
        loop = DotOrder.grouped(loop);
    }

    private void countUses(int value) {
        if (uses[value] == 0) {
            return;
        }
        Code.Step step = code.steps.get(value);
        boolean inLoop = loopNeeds[value] || code.phases.get(value) == Code.Phase.RANDOM || step.op() == Op.MEAN;
        for (int i = 0; i < step.op().arity; i++) {
            uses[step.operand(i)]++;
            loopNeeds[step.operand(i)] |= inLoop;
        }
        if (step.op() == Op.CALL) {
            for (int operand : calls.get(step.a()).operands()) {
                uses[operand] += 2;
                loopNeeds[operand] = true;
            }
        }
    }

    private void fuseOperands(int value) {
        Code.Step step = code.steps.get(value);
        if (uses[value] > 0 && step.op() == Op.ADD) {
            fuse(step.a(), Op.MULTIPLY, code.phases.get(value));
            fuse(step.b(), Op.MULTIPLY, code.phases.get(value));
        } else if (uses[value] > 0 && step.op() == Op.MEAN) {
            fuse(step.a(), Op.MULTIPLY, Code.Phase.RANDOM);
            fuse(step.a(), Op.ADD, Code.Phase.RANDOM);
        }
    }

    private void fuse(int operand, Op op, Code.Phase phase) {
        fused[operand] |= uses[operand] == 1 && code.steps.get(operand).op() == op && code.phases.get(operand) == phase;
    }

    private void emit(int value) {
        Code.Step step = code.steps.get(value);
        Code.Phase phase = code.phases.get(value);
        List<Instruction> section = phase == Code.Phase.RANDOM ? loop : loopNeeds[value] ? before : after;
        switch (step.op()) {
            case MEAN -> {
                before.add(new Instruction(Op.CLEAR, value, 0, 0, 0, 0));
                accumulate(value, step.a());
                after.add(new Instruction(Op.AVERAGE, value, value, 0, 0, 0));
            }
            case ADD -> section.add(sum(value, step.a(), step.b()));
            case DOT -> {
                slots[value] = slotCount++;
                (loopNeeds[value] ? loop : section)
                        .add(new Instruction(Op.DOT, slots[value], step.a(), step.b(), 0, 0));
            }
            default -> section.add(new Instruction(step.op(), step.function(), value, step.a(), step.b(), step.c(), 0));
        }
    }

    private void accumulate(int total, int term) {
        Code.Step step = code.steps.get(term);
        if (fused[term] && step.op() == Op.ADD) {
            accumulate(total, step.a());
            accumulate(total, step.b());
        } else {
            loop.add(sum(total, term, total));
        }
    }

    private Instruction sum(int out, int a, int b) {
        Code.Step first = code.steps.get(a);
        Code.Step second = code.steps.get(b);
        if (fused[a] && fused[b]) {
            return new Instruction(Op.ADD_PRODUCTS, out, first.a(), first.b(), second.a(), second.b());
        } else if (fused[a] || fused[b]) {
            Code.Step product = fused[a] ? first : second;
            return new Instruction(Op.MULTIPLY_ADD, out, product.a(), product.b(), fused[a] ? b : a, 0);
        }
        return new Instruction(Op.ADD, out, a, b, 0, 0);
    }
}
