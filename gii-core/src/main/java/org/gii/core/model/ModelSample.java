package org.gii.core.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.gii.api.InputException;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Equation;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;
import org.gii.api.sample.Covariate;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;
import org.gii.api.sample.Stop;
import org.gii.core.simulation.Simulator;

/** A model on the data to which it is fitted. */
public final class ModelSample implements Sample {
    private final Recording recording;
    private final Simulator simulator;
    private final List<Mask> masks;
    private final Outcomes parts;
    private final List<Outcome> outcomes;
    private final List<Covariate> covariates;
    private final FollowUp followUp;

    /** The columns outside the model that have no values after an exit. */
    private final Set<String> unknown;

    private final List<String> notes = new ArrayList<>();

    /** Works out what a recorded model explains, and on which covariates it depends. */
    public ModelSample(Recording recording, Simulator simulator) {
        recording.requireOutcomeColumns();
        Census census = new Census(simulator);
        this.recording = recording;
        this.simulator = simulator;
        this.covariates = List.copyOf(Covariates.of(recording, census));
        List<Recording.Entry> entries = new ArrayList<>(recording.entries());
        if (recording.stops()) {
            Exits exits = Exits.of(recording, census);
            exits.requireConsistent();
            this.followUp = FollowUp.of(recording, exits, covariates, census);
            entries.addAll(exits.implied());
            entries.sort(Comparator.comparingInt(Recording.Entry::period));
            if (!exits.implied().isEmpty()) {
                notes.add(
                        "no column records the stop, so every unit whose rows end before they had to is taken to have left");
            }
        } else {
            this.followUp = FollowUp.whole(recording);
        }
        this.masks = Mask.of(recording, entries, followUp, census, notes::add);
        this.parts = new Outcomes(masks, simulator.panel().periods());
        this.outcomes = parts.list();
        this.unknown = new LinkedHashSet<>(recording.continuation().unknown());
        if (!unknown.isEmpty()) {
            unknown.removeAll(recording.covariateColumns());
        }
    }

    @Override
    public Panel panel() {
        return simulator.panel();
    }

    @Override
    public List<Outcome> outcomes() {
        return outcomes;
    }

    @Override
    public List<Covariate> covariates() {
        return covariates;
    }

    @Override
    public List<Stop> stops() {
        return followUp.stops();
    }

    @Override
    public Optional<String> simulationObstacle() {
        return followUp.obstacle();
    }

    @Override
    public List<String> simulationDoubts() {
        return UndeclaredExits.of(recording, this);
    }

    @Override
    public double[] sum(List<Expr> perUnit) {
        return simulator.compile(perUnit, parts::observed, parts::simulated).observed();
    }

    @Override
    public double[][] values(List<Expr> perUnit, int most) {
        Statistics onData = simulator.compile(perUnit.stream().map(observer()).toList());
        return simulator.values(onData, perUnit.size(), new Simulation(new double[0], Draws.of(1)), stride(most));
    }

    /** Returns this sample with sums and values taken from simulated data. */
    public Sample simulated(double[] parameters, Draws draws) {
        return new SimulatedSample(this, simulator, parameters.clone(), draws);
    }

    /**
     * Prepares expressions in the outcomes for evaluation.
     *
     * @throws InputException if a simulated one needs a column outside the model after an exit, where it is unknown
     */
    public Statistics compile(List<Expr> perUnit) {
        return compile(perUnit, panel().units());
    }

    /** Does the same for some number of units: a selection of the sample's, or copies of them. */
    public Statistics compile(List<Expr> perUnit, int units) {
        if (!unknown.isEmpty()) {
            Set<String> lacking = Reads.columns(panel(), perUnit.stream().filter(Expr::isRandom));
            lacking.retainAll(unknown);
            if (!lacking.isEmpty()) {
                throw InputException.at("auxiliary", FollowUp.unknownAfterExit(lacking));
            }
        }
        return simulator.on(units).compile(perUnit, parts::observed, parts::simulated);
    }

    /** Returns a function that puts the observed outcomes into expressions, and keeps what they share shared. */
    public UnaryOperator<Expr> observer() {
        return Simulator.binding(parts::observed);
    }

    /** Returns the model's observations, tied to the data. */
    public List<Equation> equations() {
        return masks.stream().map(Mask::equation).toList();
    }

    /** Returns what the user should know about how the data were used. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    List<Mask> masks() {
        return masks;
    }

    Census census() {
        return new Census(simulator);
    }

    int stride(int most) {
        return Math.max(1, panel().units() / most);
    }
}
