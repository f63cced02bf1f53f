package org.gii.compute.program;

/** The steps of column code. Each acts on all the individuals of a block at once. */
enum Op {
    /** A number from the program's constants. */
    CONSTANT(0),
    /** A number given with each run: a parameter or an inverse bandwidth. */
    SCALAR(0),
    DATA(0),
    WEIGHT(0),
    SHOCK(0),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    POWER(2),
    MAX(2),
    EQUAL(2),
    EXP(1),
    LOG(1),
    SQRT(1),
    SIN(1),
    LOGISTIC(1),
    NORMAL_CDF(1),
    INVERSE_MILLS(1),
    STEP(1),
    PRESENT(1),
    WHERE(3),
    /** The quantile of a count: its mean, its dispersion and a probability. */
    COUNT(3),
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
