package org.gii.likelihood;

import java.io.Serializable;

/** What a worker found for the block that begins with some unit. */
record BlockResult<T>(int firstUnit, T value) implements Serializable {}
