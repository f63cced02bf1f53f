package org.gii.io.stata;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.gii.api.InputException;
import org.gii.io.table.Reading;

/** All that stands before the data. */
record Dictionary(Release release, long rows, List<StataColumn> variables) {
    private static final String LETTER_TYPES = "bilfd";
    private static final int EMPTY_LETTER_STRING = 127;
    private static final int MAP = 14 * Long.BYTES;
    private static final int OLD_BYTE = 251;
    private static final int OLD_LONGEST_STRING = 244;
    private static final int BYTE = 65_530;
    private static final int LONG_STRING = 32_768;
    private static final int LONGEST_STRING = 2045;

    /** Reads from the start of a file to its first cell. */
    static Dictionary read(Reading job, DtaInput in) throws IOException {
        Release release = release(job, in);
        long count = in.unsigned(release.variableCountWidth());
        in.tag("</K><N>");
        long rows = in.unsigned(release.rowCountWidth());
        if (count > Reading.MOST_COLUMNS || rows < 0 || rows > Reading.MOST_ROWS) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s claims %,d variables and %,d rows, so it is damaged or past the limits of %,d and %,d",
                    job.name(),
                    count,
                    rows,
                    Reading.MOST_COLUMNS,
                    Reading.MOST_ROWS));
        }
        if (release.isTagged()) {
            in.tag("</N><label>");
            in.skip(in.unsigned(release.number() == 117 ? 1 : 2));
            in.tag("</label><timestamp>");
            in.skip(in.unsigned(1));
            in.tag("</timestamp></header><map>");
            in.skip(MAP);
        } else {
            in.skip(release.titleWidth());
        }
        List<StataColumn> variables = variables(in, release, (int) count);
        skipCharacteristics(in, release);
        return new Dictionary(release, rows, variables);
    }

    long rowWidth() {
        return variables.stream().mapToLong(StataColumn::width).sum();
    }

    private static Release release(Reading job, DtaInput in) throws IOException {
        boolean tagged = in.accept("<stata_dta><header><release>");
        String number = tagged ? in.text(3) : Long.toString(in.unsigned(1));
        if (!number.matches("1\\d\\d")) {
            throw in.damaged("its header has no format number");
        }
        Release release = new Release(Integer.parseInt(number));
        if (!release.isSupported() || release.isTagged() != tagged) {
            throw new InputException(job.name() + " is in Stata's format " + number
                    + ", but gii reads 102 to 119; in Stata, save it with: saveold FILE, version(14)");
        }
        boolean bigEndian;
        if (tagged) {
            in.expectTags();
            in.tag("</release><byteorder>");
            bigEndian = in.accept("MSF");
            in.tag((bigEndian ? "" : "LSF") + "</byteorder><K>");
        } else {
            bigEndian = in.unsigned(1) == 1;
            in.skip(2);
        }
        in.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return release;
    }

    private static List<StataColumn> variables(DtaInput in, Release release, int count) throws IOException {
        in.tag("</map><variable_types>");
        List<Integer> types = new ArrayList<>();
        while (types.size() < count) {
            int type = (int) in.unsigned(release.isTagged() ? 2 : 1);
            types.add(release.hasLetterTypes() ? fromLetter(in, type) : type);
        }
        in.tag("</variable_types><varnames>");
        List<String> names = texts(in, count, release.nameWidth());
        in.tag("</varnames><sortlist>");
        in.skip((count + 1L) * release.variableCountWidth());
        in.tag("</sortlist><formats>");
        List<String> formats = texts(in, count, release.formatWidth());
        in.tag("</formats><value_label_names>");
        List<String> labels = texts(in, count, release.nameWidth());
        in.tag("</value_label_names><variable_labels>");
        in.skip((long) count * release.descriptionWidth());
        List<StataColumn> variables = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            Storage storage = storage(in, release, types.get(j));
            if (names.get(j).isEmpty()) {
                throw in.damaged("variable " + (j + 1) + " has no name");
            }
            int width = storage == Storage.STRING ? types.get(j) : storage.width();
            variables.add(new StataColumn(names.get(j), storage, width, formats.get(j), labels.get(j)));
        }
        return variables;
    }

    /** Returns the code that later formats have for a type. */
    private static int fromLetter(DtaInput in, int type) {
        if (type <= EMPTY_LETTER_STRING && LETTER_TYPES.indexOf(type) < 0) {
            throw in.damaged("a variable has the unknown type " + type);
        }
        return type > EMPTY_LETTER_STRING ? type - EMPTY_LETTER_STRING : OLD_BYTE + LETTER_TYPES.indexOf(type);
    }

    private static Storage storage(DtaInput in, Release release, int type) {
        int numeric = release.isTagged() ? BYTE - type : type - OLD_BYTE;
        if (numeric >= 0 && numeric < Storage.NUMERIC.size()) {
            return Storage.NUMERIC.get(numeric);
        } else if (type == LONG_STRING) {
            return Storage.LONG_STRING;
        } else if (type >= 1 && type <= (release.isTagged() ? LONGEST_STRING : OLD_LONGEST_STRING)) {
            return Storage.STRING;
        }
        throw in.damaged("a variable has the unknown type " + type);
    }

    private static List<String> texts(DtaInput in, int count, int width) throws IOException {
        List<String> texts = new ArrayList<>();
        while (texts.size() < count) {
            texts.add(in.text(width));
        }
        return texts;
    }

    private static void skipCharacteristics(DtaInput in, Release release) throws IOException {
        in.tag("</variable_labels><characteristics>");
        int width = release.characteristicLengthWidth();
        while (release.isTagged() ? in.accept("<ch>") : width > 0 && !in.accept("\0".repeat(1 + width))) {
            in.skip(release.isTagged() ? 0 : 1);
            in.skip(in.unsigned(width));
            in.tag("</ch>");
        }
        in.tag("</characteristics><data>");
    }
}
