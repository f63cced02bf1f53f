package org.gii.io.table;

import java.nio.charset.Charset;
import java.util.List;
import org.gii.api.spec.Option;

/** The keys of the spec's {@code [data]} table that concern the file. */
public final class Keys {
    public static final Option<String> FILE = Option.text(
            "file",
            "the data file, relative to the spec: CSV, TSV, Stata .dta, Excel .xlsx or Parquet, or a zip of one");
    public static final Option<String> DELIMITER = Option.text("delimiter", "what separates the cells of a text file")
            .where(text -> text.matches("tab|space|[^\"\r\n\\p{Alnum}]"), "one character, \"tab\" or \"space\"");
    public static final Option<String> DECIMAL = Option.text("decimal", "the decimal mark of numbers in text")
            .where(text -> text.matches("[.,]"), "\".\" or \",\"");
    public static final Option<String> ENCODING = Option.text("encoding", "the encoding of text that is not UTF-8")
            .where(Keys::isCharset, "the name of an encoding, such as \"windows-1252\"");
    public static final Option<Integer> SKIP =
            Option.integer("skip", 0, 1_000_000, "the number of lines above the column names");
    public static final Option<List<String>> MISSING = Option.label(
                    "missing", "further words, numbers or value labels that mark a missing value, such as -99")
            .list();
    public static final Option<List<String>> NOT_MISSING = Option.text(
                    "not-missing", "usual marks of a missing value that are text here, such as NA for Namibia")
            .list();
    public static final Option<List<String>> NUMBERS = Option.text(
                    "numbers", "columns in which 1, 01 and 1.0 are one level, and not three codes")
            .list();
    public static final Option<String> DATE_FORMAT = Option.text(
                    "date-format", "the order of day, month and year in the time column")
            .where(
                    text -> DateOrder.of(text).isPresent(),
                    "\"DMY\", \"MDY\", \"YMD\" or a pattern like \"dd/MM/yyyy\"");
    public static final Option<String> SHEET = Option.label("sheet", "the sheet of a workbook, by name or from 1");

    public static final List<Option<?>> ALL =
            List.of(FILE, DELIMITER, DECIMAL, ENCODING, SKIP, MISSING, NOT_MISSING, NUMBERS, DATE_FORMAT, SHEET);

    private Keys() {}

    private static boolean isCharset(String name) {
        return name.matches("\\p{Alnum}[\\w.:+-]*") && Charset.isSupported(name);
    }
}
