package org.gii.sml.ghk;

/** What is known of one coordinate. */
enum Restriction {
    BELOW,
    ABOVE,
    BETWEEN,
    EXACT,
    HIDDEN_SIGN
}
