package org.gii.api;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Words the complaint about a name that is not among the known ones. */
public final class Names {
    private static final int MOST_LISTED = 30;
    private static final Pattern STATA = Pattern.compile("(?i)(i|ib|ibn|c|l|d|f)(\\d*)\\.(.+)");
    private static final Pattern PLAIN = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.]*");

    private Names() {}

    /**
     * Returns a message such as {@code unknown model 'probti'; did you mean 'probit'? The choices are: probit, tobit}.
     *
     * @param kind what was looked for, such as {@code "column"}
     */
    public static String unknown(String kind, String name, Collection<String> known) {
        String complaint = "unknown " + kind + " '" + name + "'";
        if (known.isEmpty()) {
            return complaint + "; there are none to choose from";
        }
        String hint =
                closest(name, known).map(n -> "; did you mean '" + n + "'?").orElse(".");
        String listed = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        String more = known.size() > MOST_LISTED ? " and " + (known.size() - MOST_LISTED) + " more" : "";
        return complaint + hint + " The choices are: " + listed + more;
    }

    /** Does the same for a name in a formula, which may be in Stata's notation, or part of one that needs backticks. */
    public static String unknownColumn(String kind, String name, Collection<String> known) {
        Matcher stata = STATA.matcher(name);
        if (stata.matches() && known.stream().anyMatch(stata.group(3)::equalsIgnoreCase)) {
            String column = stata.group(3);
            String lag = "lag(" + column + (stata.group(2).matches("1?") ? "" : ", " + stata.group(2)) + ")";
            String own = switch (stata.group(1).toLowerCase(Locale.ROOT)) {
                case "c" -> "write " + column;
                case "l" -> "write " + lag;
                case "d" -> "write I(" + column + " - lag(" + column + "))";
                case "f" -> "there are no leads, so add a column for it";
                default -> "write factor(" + column + ")";
            };
            return "'" + name + "' is Stata's notation; " + own;
        }
        return unknown(kind, name, known)
                + known.stream()
                        .filter(other -> other.toLowerCase(Locale.ROOT).startsWith(name.toLowerCase(Locale.ROOT))
                                || closest(name, known).filter(other::equals).isPresent())
                        .filter(other -> !PLAIN.matcher(other).matches())
                        .findFirst()
                        .map(other -> ". In a formula, write `" + other + "` with its backticks")
                        .orElse("");
    }

    private static Optional<String> closest(String name, Collection<String> known) {
        String typed = name.toLowerCase(Locale.ROOT);
        int best = Math.min(Math.max(1, typed.length() / 3), typed.length() - 1) + 1;
        String closest = null;
        for (String candidate : known) {
            if (Math.abs(candidate.length() - typed.length()) < best) {
                int distance = distance(typed, candidate.toLowerCase(Locale.ROOT));
                if (distance < best) {
                    best = distance;
                    closest = candidate;
                }
            }
        }
        if (closest == null && typed.length() >= 3) {
            return known.stream()
                    .filter(n -> n.toLowerCase(Locale.ROOT).startsWith(typed))
                    .findFirst();
        }
        return Optional.ofNullable(closest);
    }

    /** Edit distance, in which swapping two neighbours counts as one slip. */
    private static int distance(String a, String b) {
        int[] beforeLast = new int[b.length() + 1];
        int[] last = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int[] row = new int[b.length() + 1];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int substitution = last[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(substitution, Math.min(last[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
                }
            }
            beforeLast = last;
            last = row;
        }
        return last[b.length()];
    }
}
