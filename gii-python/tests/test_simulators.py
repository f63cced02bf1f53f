"""Simulators in numpy."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import gii
from test_fits import command_line

PANEL = {"id": "id", "time": "t"}


def habits(p, x, e):
    y = np.empty(e.e.shape, bool, order="F")
    for t in range(y.shape[1]):
        y[:, t] = p.b * x.x[:, t] + (p.g * y[:, t - 1] if t else 0) + p.s * e.u[:, t] + e.e[:, t] > 0
    return {"y": y}


MODEL = gii.Simulator(
    habits,
    parameters={"b": 0, "g": 0, "s": {"start": 0.5, "lower": 0}},
    covariates=["x"],
    shocks={"u": "individual-normal", "e": "normal"},
    outcomes={"y": "binary"},
)


@pytest.fixture(scope="module")
def panel():
    random = np.random.default_rng(3)
    x, e = random.normal(size=(2, 600, 4))
    y = np.zeros((600, 5))
    effect = 0.8 * random.normal(size=600)
    for t in range(4):
        y[:, t] = x[:, t] + 0.5 * y[:, t - 1] + effect + e[:, t] > 0
    ids, times = np.indices(x.shape)
    return pd.DataFrame({"id": ids.ravel(), "t": times.ravel(), "x": x.ravel(), "y": y[:, :4].ravel()})


def test_a_fit_is_that_of_the_same_model_as_equations(panel, tmp_path):
    sizes = []
    counted = replace(MODEL, function=lambda p, x, e: sizes.append(len(e.e)) or habits(p, x, e))
    fit = gii.estimate(panel, counted, **PANEL)
    equations = """parameter b, g, s = 0.5 in (0, inf)
        shock u ~ normal per individual
        shock e ~ normal
        y = b * x + g * lag(y) + s * u + e > 0
        observe y"""
    same = gii.estimate(panel, equations=equations, auxiliary={"type": "scores"}, **PANEL)
    assert fit.trusted and (abs(fit.params - same.params) < 0.3 * same.bse).all()
    assert np.allclose(fit.bse, same.bse, rtol=0.1)
    assert np.average(sizes, weights=sizes) > 10_000

    fit.save(tmp_path / "fit.json")
    panel.to_csv(tmp_path / "panel.csv", index=False)
    stored = command_line("effects", tmp_path / "fit.json", "--data", tmp_path / "panel.csv")
    assert stored.returncode == 2 and "a spec cannot start" in stored.stderr


@pytest.mark.parametrize(
    "function, message",
    [
        (lambda p, x, e: 1 / p.b, r"(?s)failed at \{'b': 0.0.*Traceback.*ZeroDivisionError"),
        (lambda p, x, e: {"y": e.e.T > 0}, r"shape \(4, \d+\).*'b': 0.0"),
        (lambda p, x, e: {"z": e.e > 0}, r"dict of \['y'\]"),
        (lambda p, x, e: {"y": e.e}, r"b=0.0.*it gave .* for y"),
        (lambda p, x, e: np.random.normal(size=e.e.shape) > 0, "random numbers of its own.*b=0.0"),
        (lambda p, x, e: np.random.default_rng(0).normal(size=e.e.shape) > 0, "random numbers of its own"),
        (lambda p, x, e: e.e.sort(), "read-only"),
    ],
)
def test_a_faulty_simulator_is_told_why(panel, function, message):
    with pytest.raises(gii.ModelError, match=message):
        gii.estimate(panel, replace(MODEL, function=function), **PANEL)


def test_levels_selection_and_exits_are_simulated():
    def careers(p, x, e):
        state = (e.e > p.cut).astype(int) + (e.e > 1)
        return {"state": state, "wage": np.where(state == 1, e.w, np.nan)}

    outcomes = {"state": ["home", "work", "retired"], "wage": "number"}
    model = gii.Simulator(careers, {"cut": 0}, {"e": "normal", "w": "uniform"}, outcomes, selected=["wage"],
                          stop_when={"state": "retired"})
    drawn = gii.simulate(model=model, units=2000, periods=3)
    assert drawn.wage.notna().equals(drawn.state == "work")
    assert len(drawn) / 2000 == pytest.approx(1 + 0.8413 + 0.8413**2, abs=0.06)
