package org.gii.api.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The terms of a formula, expanded and in the order typed.
 *
 * @param intercept whether there is an intercept
 * @param products each term as the factors whose product it is
 */
public record Terms(boolean intercept, List<List<Syntax>> products) {
    /** The most terms into which a formula may expand. */
    static final int MOST_TERMS = 500;

    /** Copies the lists. */
    public Terms {
        products = products.stream().map(List::copyOf).toList();
    }

    static Terms of(Syntax syntax) {
        Expansion expansion = new Expansion();
        expansion.add(syntax, true);
        return new Terms(expansion.intercept, List.copyOf(expansion.terms.values()));
    }

    /** Returns the factors of all terms. */
    public List<Syntax> factors() {
        return products.stream().flatMap(List::stream).toList();
    }

    /** Returns what identifies a product, whatever the order and the spacing of its factors. */
    static Set<String> key(List<Syntax> product) {
        return product.stream().map(Syntax::key).collect(Collectors.toSet());
    }

    private static final class Expansion {
        private final Map<Set<String>, List<Syntax>> terms = new LinkedHashMap<>();
        private boolean intercept = true;

        void add(Syntax syntax, boolean include) {
            boolean sign =
                    syntax.kind() == Syntax.Kind.OPERATOR && List.of("+", "-").contains(syntax.symbol());
            if (sign) {
                if (syntax.arguments().size() == 2) {
                    add(syntax.argument(0), include);
                }
                add(
                        syntax.argument(syntax.arguments().size() - 1),
                        include == syntax.symbol().equals("+"));
            } else if (syntax.kind() == Syntax.Kind.GROUP) {
                add(syntax.argument(0), include);
            } else if (syntax.kind() == Syntax.Kind.NUMBER) {
                if (!List.of("0", "1").contains(syntax.symbol())) {
                    throw syntax.error("a number cannot be a term; 1 is the intercept, and arithmetic goes inside I()");
                }
                intercept = include == syntax.symbol().equals("1");
            } else {
                for (List<Syntax> product : expand(syntax)) {
                    if (include) {
                        terms.putIfAbsent(key(product), product);
                    } else {
                        terms.remove(key(product));
                    }
                }
                checkSize(syntax, terms.size());
            }
        }

        private static List<List<Syntax>> expand(Syntax syntax) {
            if (syntax.isBinary("/") || syntax.isBinary("~") || syntax.isBinary("|")) {
                throw syntax.error("'" + syntax.symbol() + "' has no meaning among terms; arithmetic goes inside I()");
            } else if (syntax.isBinary("^") && syntax.argument(0).kind() == Syntax.Kind.GROUP) {
                throw syntax.error("write I(" + syntax.text() + ") for a power of a sum, or use * for interactions");
            } else if (!syntax.isBinary(":") && !syntax.isBinary("*")) {
                return List.of(List.of(syntax));
            }
            List<List<Syntax>> left = operand(syntax.argument(0));
            List<List<Syntax>> right = operand(syntax.argument(1));
            checkSize(syntax, left.size() * right.size());
            List<List<Syntax>> expanded = new ArrayList<>();
            if (syntax.isBinary("*")) {
                expanded.addAll(left);
                expanded.addAll(right);
            }
            for (List<Syntax> a : left) {
                for (List<Syntax> b : right) {
                    Map<String, Syntax> factors = new LinkedHashMap<>();
                    Stream.concat(a.stream(), b.stream()).forEach(factor -> factors.putIfAbsent(factor.key(), factor));
                    expanded.add(List.copyOf(factors.values()));
                }
            }
            return expanded;
        }

        private static List<List<Syntax>> operand(Syntax syntax) {
            List<List<Syntax>> products = of(syntax).products();
            if (products.isEmpty()) {
                throw syntax.error("this has no term to interact with; arithmetic goes inside I()");
            }
            return products;
        }

        private static void checkSize(Syntax syntax, int size) {
            if (size > MOST_TERMS) {
                throw syntax.error("the formula expands to more than the limit of " + MOST_TERMS + " terms");
            }
        }
    }
}
