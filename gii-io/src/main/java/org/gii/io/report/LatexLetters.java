package org.gii.io.report;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The characters beyond ASCII, as far as LaTeX can print them with no further package. */
public final class LatexLetters {
    private static final String SIGNS = "≥≤≠≈±×÷·−→←↔∞√∈²³¹′µ";
    private static final List<String> SIGN_CODES = List.of(
            "\\geq",
            "\\leq",
            "\\neq",
            "\\approx",
            "\\pm",
            "\\times",
            "\\div",
            "\\cdot",
            "-",
            "\\rightarrow",
            "\\leftarrow",
            "\\leftrightarrow",
            "\\infty",
            "\\surd",
            "\\in",
            "{}^2",
            "{}^3",
            "{}^1",
            "{}'",
            "\\mu");
    private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    /** Those of the standard fonts: ASCII, Latin letters that are no accented ones, and the usual marks. */
    private static final Pattern PRINTABLE = Pattern.compile(
            "[\\p{ASCII}\u00A0ßæÆœŒøØłŁı¡¿§¶©®°£€¥–—‘’“”…†‡•][\u0300-\u0304\u0306-\u0308\u030A-\u030C\u0327]?");

    private LatexLetters() {}

    /** Returns a sign or a Greek letter as mathematics, and any other character as it is. */
    static String of(int c) {
        if (SIGNS.indexOf(c) >= 0) {
            return "$" + SIGN_CODES.get(SIGNS.indexOf(c)) + "$";
        } else if (GREEK.indexOf(c) < 0) {
            return Character.toString(c);
        }
        String name = Character.getName(c).replaceFirst(".* ", "").replace("LAMDA", "LAMBDA");
        String rest = name.substring(1).toLowerCase(Locale.ROOT);
        return "$\\" + (Character.isUpperCase(c) ? name.charAt(0) : Character.toLowerCase(name.charAt(0))) + rest + "$";
    }

    /** Returns what a document must do about the other characters in some LaTeX, if it has any. */
    public static Optional<String> needs(String latex) {
        String others = latex.codePoints()
                .distinct()
                .mapToObj(Character::toString)
                .filter(c -> !PRINTABLE
                        .matcher(Normalizer.normalize(c, Normalizer.Form.NFD))
                        .matches())
                .limit(10)
                .collect(Collectors.joining(" "));
        return others.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "The LaTeX table has characters that the standard fonts lack (" + others
                                + "). Load their encoding with fontenc, as T2A for Cyrillic, or use LuaLaTeX with a font that has them.");
    }
}
