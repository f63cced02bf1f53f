package org.gii.api.data;

import java.util.Collection;
import org.gii.api.InputException;
import org.gii.api.Names;

/** The data lack a column that the spec or the model asked for. */
public final class MissingColumnException extends InputException {
    private static final long serialVersionUID = 1;

    private final String column;

    MissingColumnException(String column, String source, Collection<String> known) {
        super(source + ": " + Names.unknownColumn("column", column, known));
        this.column = column;
    }

    /** Returns the name that was asked for. */
    public String column() {
        return column;
    }
}
