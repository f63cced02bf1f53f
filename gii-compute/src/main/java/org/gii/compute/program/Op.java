package org.gii.compute.program;

/** The kinds of step in column code. Each acts on all the individuals of a block at once. */
enum Op {
    /** A number from the program's constants. */
    CONSTANT(0),
    /** A number given with each run: a parameter or an inverse bandwidth. */
    SCALAR(0),
    DATA(0),
    WEIGHT(0),
    SHOCK(0),
    // The compiler simplifies and fuses these three, and so knows them by name.
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    // Any other primitive.
    UNARY(1),
    BINARY(2),
    TERNARY(3),
    /** A primitive of one or two operands that is needed only where the third is positive, and may be 0 elsewhere. */
    GUARDED(3),
    /** The weight that the caller gives to a simulation's result, from which a reverse sweep starts. */
    SEED(1),
    /** Each individual's mean over the simulations. */
    MEAN(1),
    /** The sum over individuals of a product. */
    DOT(2),
    /** Runs a routine, whose operands stand in a table of their own. */
    CALL(0),
    /** One of the columns that a call has filled. */
    OUTPUT(1),

    // The scheduler alone makes the rest.
    MULTIPLY_ADD(3),
    ADD_PRODUCTS(4),
    CLEAR(0),
    AVERAGE(1);

    /** The number of columns read. */
    final int arity;

    Op(int arity) {
        this.arity = arity;
    }
}
