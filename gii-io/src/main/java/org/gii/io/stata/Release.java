package org.gii.io.stata;

import java.util.Set;

/** A version of the format, which fixes the widths of its fields in bytes. */
record Release(int number) {
    /** The missing numbers were never released. */
    boolean isSupported() {
        return number >= 102
                && number <= 119
                && !Set.of(106, 107, 109, 112, 116).contains(number);
    }

    /** Tells whether the types are letters, with strings counted from 127. */
    boolean hasLetterTypes() {
        return number < 111;
    }

    /** Tells whether an integer type has 27 missing codes at the top of its range, and not one. */
    boolean hasExtendedMissing() {
        return number >= 113;
    }

    /** Tells whether value labels have eight letters each, and a missing double is 2 to the power 333. */
    boolean isEarliest() {
        return number <= 105;
    }

    /** Returns the width of the data set's label and its time stamp, in a format without tags. */
    int titleWidth() {
        return descriptionWidth() + (number >= 105 ? 18 : 0);
    }

    /** Returns the width of the length of a characteristic, or 0 if there are none. */
    int characteristicLengthWidth() {
        return number >= 110 ? 4 : number >= 105 ? 2 : 0;
    }

    /** Tells whether the sections stand between tags such as {@code <data>}. */
    boolean isTagged() {
        return number >= 117;
    }

    int variableCountWidth() {
        return number >= 119 ? 4 : 2;
    }

    int rowCountWidth() {
        return number >= 118 ? 8 : number > 102 ? 4 : 2;
    }

    int nameWidth() {
        return number >= 118 ? 129 : number >= 110 ? 33 : 9;
    }

    int formatWidth() {
        return number >= 118 ? 57 : number >= 114 ? 49 : number >= 105 ? 12 : 7;
    }

    int descriptionWidth() {
        return number >= 118 ? 321 : number >= 108 ? 81 : 32;
    }

    /** Returns how many of the eight bytes that refer to a long string give its variable. The rest give its row. */
    int referenceVariableWidth() {
        return number == 117 ? 4 : number == 118 ? 2 : 3;
    }
}
