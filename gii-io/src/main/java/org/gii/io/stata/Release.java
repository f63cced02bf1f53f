package org.gii.io.stata;

/** A version of the format, which fixes the widths of its fields in bytes. */
record Release(int number) {
    /** Format 116 was never released. */
    boolean isSupported() {
        return number >= 114 && number <= 119 && number != 116;
    }

    /** Tells whether the sections stand between tags such as {@code <data>}. */
    boolean isTagged() {
        return number >= 117;
    }

    int variableCountWidth() {
        return number >= 119 ? 4 : 2;
    }

    int rowCountWidth() {
        return number >= 118 ? 8 : 4;
    }

    int nameWidth() {
        return number >= 118 ? 129 : 33;
    }

    int formatWidth() {
        return number >= 118 ? 57 : 49;
    }

    int descriptionWidth() {
        return number >= 118 ? 321 : 81;
    }

    /** Returns how many of the eight bytes that refer to a long string give its variable. The rest give its row. */
    int referenceVariableWidth() {
        return number == 117 ? 4 : number == 118 ? 2 : 3;
    }
}
