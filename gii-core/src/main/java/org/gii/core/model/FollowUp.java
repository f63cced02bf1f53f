package org.gii.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.sample.Covariate;
import org.gii.api.sample.Stop;
import org.gii.core.simulation.Simulator;

/**
 * The periods in which each unit of a model with stops is simulated. They must not depend on when it left, or early
 * leavers would be compared with short simulated histories and censored units with long ones.
 *
 * <p>A censored unit is followed until it was censored. One that left would have been censored at an unknown later time,
 * which is drawn once from the hazard of {@link DropOut}. If censoring is independent given the covariates, the follow-up
 * is then as if it were known for everyone, and can be treated as data.
 */
public final class FollowUp {
    /** A table of shared values may lack a rare reading of its clock, which costs too few rows to matter. */
    private static final double TOLERABLE_LOSS = 0.01;

    private final List<Stop> stops;
    private final List<Choice> added;
    private final List<Choice> stays;
    private final Optional<String> obstacle;

    private FollowUp(List<Stop> stops, List<Choice> added, List<Choice> stays, Optional<String> obstacle) {
        this.stops = stops;
        this.added = added;
        this.stays = stays;
        this.obstacle = obstacle;
    }

    /** Works out the follow-up for drawing a data set, in which the recorded outcomes are to be replaced. */
    public static FollowUp of(Recording recording, Simulator simulator) {
        Census census = new Census(simulator);
        return recording.stops()
                ? of(recording, Exits.of(recording, census), Covariates.of(recording, census), census)
                : whole(recording);
    }

    /** Returns the follow-up of a model that never stops. */
    static FollowUp whole(Recording recording) {
        int periods = recording.data().periods();
        return new FollowUp(
                List.of(),
                Collections.nCopies(periods, Choice.NEVER),
                Collections.nCopies(periods, Choice.ALWAYS),
                Optional.empty());
    }

    static FollowUp of(Recording recording, Exits exits, List<Covariate> covariates, Census census) {
        List<Stop> stops = exits.stops();
        List<Choice> stays = new ArrayList<>(List.of(Choice.ALWAYS));
        List<Choice> atRisk = new ArrayList<>(List.of(Choice.NEVER));
        for (Stop before : stops.subList(0, stops.size() - 1)) {
            int t = before.period();
            Choice leaves = exits.isModelled(t)
                    .select(before.condition().orZero(), before.recorded())
                    .asChoice();
            stays.add(stays.get(t).and(leaves.not()));
            atRisk.add(before.present().and(before.recorded().not()).and(exits.isInReach(t + 1)));
        }
        List<Expr> hazards =
                DropOut.hazards(atRisk, stops.stream().map(Stop::present).toList(), covariates, census);

        Continuation continuation = recording.continuation();
        List<Choice> added = new ArrayList<>(List.of(Choice.NEVER));
        List<Choice> blind = new ArrayList<>();
        for (Stop before : stops.subList(0, stops.size() - 1)) {
            int t = before.period() + 1;
            Choice left = before.present().and(before.recorded()).and(exits.isModelled(t - 1));
            Choice kept = continuation
                    .lot(Continuation.Lot.DROP_OUT, t)
                    .minus(hazards.get(t))
                    .isPositive()
                    .orZero()
                    .asChoice();
            added.add(added.get(t - 1).or(left).and(kept));
            blind.add(added.get(t).and(stops.get(t).condition().isKnown().not()));
        }
        long[] counts = census.count(added);
        long rows = Arrays.stream(counts).sum();
        Set<String> unknown = recording.covariateColumns();
        unknown.retainAll(continuation.unknown());
        Optional<String> obstacle = Optional.empty();
        if (rows > 0 && !unknown.isEmpty()) {
            obstacle = Optional.of(unknownAfterExit(unknown));
        } else if (Arrays.stream(census.count(blind)).sum() > TOLERABLE_LOSS * rows) {
            obstacle =
                    Optional.of("a simulated unit may stay longer than the real one, but this model's stop needs data"
                            + " from the periods after the exit, such as a recorded outcome");
        }
        return new FollowUp(stops, census.fold(added, counts), stays, obstacle);
    }

    /** Returns the complaint about columns that simulation needs after an exit. */
    static String unknownAfterExit(Set<String> columns) {
        return String.join(", ", columns) + (columns.size() == 1 ? " is" : " are")
                + " unknown after a unit's exit, where a simulated unit may stay on. Only a column that is constant within"
                + " units, moves by a fixed step, or is the same for all units at a time can be carried past the exit";
    }

    /** Returns where a unit is simulated in a period after its exit from the data. */
    public Choice isAdded(int period) {
        return added.get(period);
    }

    /** Returns where a simulated unit has not left before a period. */
    public Choice stays(int period) {
        return stays.get(period);
    }

    /** Returns why the units cannot be simulated after their exits, if they cannot. */
    public Optional<String> obstacle() {
        return obstacle;
    }

    List<Stop> stops() {
        return stops;
    }

    /** Returns where the data's own outcomes count in a period. */
    Choice isPresent(int period) {
        return stops.isEmpty() ? Choice.ALWAYS : stops.get(period).present();
    }
}
