package org.gii.likelihood.tape;

import org.gii.api.column.ColumnMath;
import org.gii.api.expr.Operator;

/** The values and partial derivatives of a tape's steps on columns, for one thread. Only arithmetic may write over an input. */
final class Functions {
    private final ColumnMath math;
    private final SpecialFunctions special;

    Functions(ColumnMath math) {
        this.math = math;
        this.special = new SpecialFunctions(math);
    }

    void value(Enum<?> function, double[] a, double[] b, double[] c, double[] out, int n) {
        if (function instanceof Special own) {
            special.value(own, a, b, out, n);
            return;
        } else if (function == Fused.MULTIPLY_ADD) {
            math.multiplyAdd(a, b, c, out, n);
            return;
        }
        switch ((Operator) function) {
            case ADD -> math.add(a, b, out, n);
            case SUBTRACT -> math.subtract(a, b, out, n);
            case MULTIPLY -> math.multiply(a, b, out, n);
            case DIVIDE -> math.divide(a, b, out, n);
            case MAX -> math.max(a, b, out, n);
            case EXP -> math.exp(a, out, n);
            case LOG -> math.log(a, out, n);
            case LOGISTIC -> math.logistic(a, out, n);
            case NORMAL_CDF -> math.normalCdf(a, out, n);
            case INVERSE_MILLS -> math.inverseMills(a, out, n);
            case POSITIVE -> math.step(a, out, n);
            case SELECT -> math.where(a, b, c, out, n);
            case HOLD -> System.arraycopy(a, 0, out, 0, n);
            default -> rareValue((Operator) function, a, b, out, n);
        }
    }

    /**
     * Returns the derivative of a step other than a sum or a difference, in {@code scratch} or in a column that has it.
     *
     * @param operand 0, 1 or 2, for a, b or c
     */
    double[] partial(Enum<?> function, int operand, double[] a, double[] b, double[] value, double[] scratch, int n) {
        if (function instanceof Special own) {
            special.derivative(own, a, b, value, scratch, n);
            return scratch;
        } else if (function == Operator.MULTIPLY || function == Fused.MULTIPLY_ADD) {
            return operand == 0 ? b : a;
        }
        switch ((Operator) function) {
            case EXP -> {
                return value;
            }
            case SELECT -> {
                if (operand == 1) {
                    return a;
                }
                math.affine(-1, a, 1, scratch, n);
            }
            case MAX -> {
                math.subtract(a, b, scratch, n);
                math.step(scratch, scratch, n);
                if (operand == 1) {
                    math.affine(-1, scratch, 1, scratch, n);
                }
            }
            case DIVIDE -> {
                for (int i = 0; i < n; i++) {
                    scratch[i] = (operand == 0 ? 1 : -value[i]) / b[i];
                }
            }
            case LOG -> {
                for (int i = 0; i < n; i++) {
                    scratch[i] = 1 / a[i];
                }
            }
            case NORMAL_CDF -> math.normalDensity(a, scratch, n);
            default -> rarePartial((Operator) function, operand, a, b, value, scratch, n);
        }
        return scratch;
    }

    private static void rareValue(Operator operator, double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = switch (operator) {
                case POWER -> StrictMath.pow(a[i], b[i]);
                case SQRT -> Math.sqrt(a[i]);
                case SIN -> StrictMath.sin(a[i]);
                case EQUAL -> a[i] == b[i] ? 1 : 0;
                default -> throw new IllegalArgumentException("a tape cannot evaluate " + operator);
            };
        }
    }

    /** An infinite slope at 0 would only poison the sums, so it counts as 0, as it does in the engine. */
    private static void rarePartial(
            Operator operator, int operand, double[] a, double[] b, double[] value, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = switch (operator) {
                case POWER -> a[i] == 0 ? 0 : value[i] * (operand == 0 ? b[i] / a[i] : StrictMath.log(a[i]));
                case SQRT -> value[i] > 0 ? 0.5 / value[i] : 0;
                case SIN -> StrictMath.cos(a[i]);
                case LOGISTIC -> value[i] * (1 - value[i]);
                case INVERSE_MILLS -> -value[i] * (a[i] + value[i]);
                default -> throw new IllegalArgumentException(operator + " has no derivative");
            };
        }
    }
}
