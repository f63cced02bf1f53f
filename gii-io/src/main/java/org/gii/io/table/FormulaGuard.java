package org.gii.io.table;

/**
 * Keeps text in a CSV file from being taken for a formula or a missing value, by the spreadsheets' own convention of an
 * apostrophe in front.
 */
public final class FormulaGuard {
    private FormulaGuard() {}

    /** Returns text as it should stand in a file. */
    public static String add(String text) {
        return needsGuard(text) ? "'" + text : text;
    }

    /** Undoes {@link #add}. */
    static String remove(String cell) {
        return cell.startsWith("'") && needsGuard(cell) ? cell.substring(1) : cell;
    }

    private static boolean needsGuard(String text) {
        int start = 0;
        while (start < text.length() && text.charAt(start) == '\'') {
            start++;
        }
        String bare = text.substring(start).strip();
        return Marks.isUsual(bare)
                || (!bare.isEmpty() && "=+-@".indexOf(bare.charAt(0)) >= 0 && !Numeral.isPlain(bare));
    }
}
