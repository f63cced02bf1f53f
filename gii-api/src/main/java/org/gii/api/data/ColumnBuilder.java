package org.gii.api.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Collects the cells of a column as a reader meets them, without knowing in advance whether they are numbers or text.
 * It holds little more than eight bytes a cell, and builds one column.
 */
public final class ColumnBuilder {
    private static final int CHUNK = 1 << 13;

    /** A cell of text is held as a quiet NaN with this tag, whose low bits index {@link #texts}. */
    private static final long TEXT_TAG = 0x7FFC_0000_0000_0000L;

    private final String name;
    private final List<long[]> chunks = new ArrayList<>();
    private final Map<String, Integer> texts = new LinkedHashMap<>();
    private final SortedMap<Double, String> valueLabels = new TreeMap<>();
    private final Set<Double> marks = new HashSet<>();
    private long[] chunk = new long[0];
    private byte[] zeros = new byte[0];
    private boolean caseMatters;
    private int size;
    private int numberCells;
    private int textCells;
    private int firstTextRow = -1;

    /** Starts an empty column. */
    public ColumnBuilder(String name) {
        this.name = name;
    }

    /** Keeps apart texts that differ only in letter case, as ids need. Otherwise they are one category. */
    public void keepCase() {
        caseMatters = true;
    }

    /** Appends a number; NaN is a missing cell. */
    public void addNumber(double number) {
        numberCells += Double.isNaN(number) ? 0 : 1;
        append(Double.doubleToLongBits(number));
    }

    /** Appends a number that was written with zeros before its digits, or at the end of its fraction. */
    public void addNumber(double number, int leadingZeros, int trailingZeros) {
        if (leadingZeros + trailingZeros > 0) {
            zeros = size < zeros.length ? zeros : Arrays.copyOf(zeros, size + size / 2 + 16);
            zeros[size] = Padding.pack(leadingZeros, trailingZeros);
        }
        addNumber(number);
    }

    /** Appends a cell of text. */
    public void addText(String text) {
        if (textCells++ == 0) {
            firstTextRow = size;
        }
        append(TEXT_TAG | indexOf(text));
    }

    /** Appends a missing cell. */
    public void addMissing() {
        addNumber(Double.NaN);
    }

    /** Gives a number a label, as Stata's value labels do. */
    public void label(double number, String label) {
        valueLabels.put(number + 0.0, label);
    }

    /** Makes every cell with a number missing, as when its label turns out to say so. */
    public void markMissing(double number) {
        marks.add(number + 0.0);
    }

    /** Returns the column, and lets go of the cells. */
    public Column build() {
        if (textCells == 0) {
            return numbers().written(new Padding(zeros));
        }
        boolean truths = texts.keySet().stream().noneMatch(text -> Double.isNaN(Labels.truth(text)));
        return truths && !caseMatters && numbersAreZeroOrOne()
                ? truths()
                : categories().written(new Padding(zeros));
    }

    private Column numbers() {
        double[] values = drain(index -> Double.NaN);
        if (!marks.isEmpty()) {
            Arrays.setAll(values, row -> marks.contains(values[row] + 0.0) ? Double.NaN : values[row]);
        }
        boolean yesOrNo = !valueLabels.isEmpty()
                && Arrays.stream(values).allMatch(v -> Double.isNaN(v) || !Double.isNaN(Labels.truth(labelOf(v))));
        if (yesOrNo) {
            Arrays.setAll(values, row -> Double.isNaN(values[row]) ? Double.NaN : Labels.truth(labelOf(values[row])));
            return new Column(name, values, Labels.NONE);
        }
        double[] codes = valueLabels.keySet().stream().mapToDouble(v -> v).toArray();
        return new Column(name, values, new Labels(codes, List.copyOf(valueLabels.values()), true, -1));
    }

    private String labelOf(double number) {
        return valueLabels.getOrDefault(number + 0.0, "");
    }

    private Column truths() {
        double[] truth = texts.keySet().stream().mapToDouble(Labels::truth).toArray();
        return new Column(name, drain(index -> truth[index]), Labels.NONE);
    }

    private Column categories() {
        List<String> words = List.copyOf(texts.keySet());
        for (int row = 0; numberCells > 0 && row < size; row++) {
            double number = Double.longBitsToDouble(cell(row));
            if (!Double.isNaN(number)) {
                chunks.get(row / CHUNK)[row % CHUNK] = TEXT_TAG | indexOf(Labels.format(number));
            }
        }
        List<String> spellings = List.copyOf(texts.keySet());
        int[] uses = new int[spellings.size()];
        for (int row = 0; row < size; row++) {
            if (isText(cell(row))) {
                uses[(int) cell(row)]++;
            }
        }
        // Alphabetical order makes the codes independent of the order of the rows. The commonest spelling leads.
        Comparator<Integer> order = Comparator.<Integer, String>comparing(spellings::get, String.CASE_INSENSITIVE_ORDER)
                .thenComparingInt(index -> caseMatters ? 0 : -uses[index])
                .thenComparing(spellings::get);
        List<String> labels = new ArrayList<>();
        int[] codeOf = new int[spellings.size()];
        for (int index : IntStream.range(0, uses.length).boxed().sorted(order).toList()) {
            String text = spellings.get(index);
            if (caseMatters || labels.isEmpty() || !text.equalsIgnoreCase(labels.get(labels.size() - 1))) {
                labels.add(text);
            }
            codeOf[index] = labels.size() - 1;
        }
        double[] codes = IntStream.range(0, labels.size()).asDoubleStream().toArray();
        Labels described = new Labels(
                codes,
                List.copyOf(labels),
                false,
                areStray(words, spellings.size() - words.size()) ? firstTextRow : -1);
        return new Column(name, drain(index -> codeOf[index]), described);
    }

    /** Words among numbers are slips or marks if they are the fewer cells, have few forms, or are mere signs such as a dash. */
    private boolean areStray(List<String> words, int differentNumbers) {
        boolean signs = words.stream().flatMapToInt(String::codePoints).noneMatch(Character::isLetterOrDigit);
        return numberCells > textCells || differentNumbers > 2 * words.size() || (signs && differentNumbers > 1);
    }

    private boolean numbersAreZeroOrOne() {
        return IntStream.range(0, size)
                .mapToDouble(row -> Double.longBitsToDouble(cell(row)))
                .allMatch(v -> Double.isNaN(v) || v == 0 || v == 1);
    }

    private double[] drain(IntToDoubleFunction ofText) {
        double[] values = new double[size];
        for (int row = 0; row < size; row++) {
            long cell = cell(row);
            values[row] = isText(cell) ? ofText.applyAsDouble((int) cell) : Double.longBitsToDouble(cell);
        }
        chunks.clear();
        return values;
    }

    private int indexOf(String text) {
        return texts.computeIfAbsent(text, unseen -> texts.size());
    }

    private static boolean isText(long cell) {
        return cell >>> 32 == TEXT_TAG >>> 32;
    }

    private long cell(int row) {
        return chunks.get(row / CHUNK)[row % CHUNK];
    }

    private void append(long cell) {
        int at = size % CHUNK;
        if (at == 0) {
            // The first chunk grows from small, so that a wide file with few rows stays small.
            chunk = new long[size == 0 ? 16 : CHUNK];
            chunks.add(chunk);
        } else if (at == chunk.length) {
            chunk = Arrays.copyOf(chunk, 2 * at);
            chunks.set(0, chunk);
        }
        chunk[at] = cell;
        size++;
    }
}
