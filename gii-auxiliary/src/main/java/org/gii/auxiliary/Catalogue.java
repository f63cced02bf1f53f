package org.gii.auxiliary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gii.api.expr.Expr;

/** Collects families of statistics, each a response times some instruments, and puts the most useful first. */
final class Catalogue {
    /** A family that would have more statistics than this over all equations is left out, for its cost. */
    static final int LARGEST_FAMILY = 90;

    /** How many models a family matters to. */
    enum Rank {
        /** Nearly all, and any model should reproduce these. */
        BROAD,
        /** Nearly all, so the family is kept at any size. */
        BASIC,
        /** Many, which could not be identified without it. */
        MAIN,
        /** Some, to which it adds precision. */
        FINE
    }

    private record Family(Rank rank, Series response, List<Series> instruments) {}

    private final int equations;
    private final List<Family> families = new ArrayList<>();

    Catalogue(int equations) {
        this.equations = equations;
    }

    @SafeVarargs
    final void add(Rank rank, Series response, List<Series>... instruments) {
        for (List<Series> family : instruments) {
            if (rank.compareTo(Rank.BASIC) <= 0 || family.size() * equations <= LARGEST_FAMILY) {
                families.add(new Family(rank, response, family));
            }
        }
    }

    /** Returns the terms of each statistic, with some others placed before the fine ones. */
    Map<String, List<Expr>> terms(Map<String, List<Expr>> others) {
        Map<String, List<Expr>> terms = new LinkedHashMap<>();
        families.sort(Comparator.comparing(Family::rank));
        families.stream().filter(family -> family.rank() != Rank.FINE).forEach(family -> put(family, terms));
        others.forEach(terms::putIfAbsent);
        families.stream().filter(family -> family.rank() == Rank.FINE).forEach(family -> put(family, terms));
        return terms;
    }

    private static void put(Family family, Map<String, List<Expr>> terms) {
        for (Series instrument : family.instruments()) {
            terms.computeIfAbsent(
                    family.response().name() + (instrument.name().equals("1") ? "" : " on " + instrument.name()),
                    unseen -> family.response().times(instrument).values().stream()
                            .filter(term -> !term.isConstant(0))
                            .toList());
        }
    }
}
