package org.gii.api.formula;

import org.gii.api.InputException;

/** A mistake at a place in some text. The message leaves the place out, so that the caller can say it in its own terms. */
public final class SyntaxException extends InputException {
    private static final long serialVersionUID = 1;

    private final int offset;

    /** Reports a mistake that starts at a character, counted from 0. */
    public SyntaxException(int offset, String message) {
        super(message);
        this.offset = offset;
    }

    /** Returns the character at which the mistake starts, counted from 0. */
    public int offset() {
        return offset;
    }

    /** Returns this mistake with its column and the one line of text in which it was made. */
    public InputException in(String text) {
        String shown = text.length() > 120 ? text.substring(0, 120) + "..." : text;
        return new InputException(getMessage() + " (column " + (offset + 1) + " of \"" + shown + "\")", this);
    }
}
