"""Fits of families and equations, against the command line and closed forms."""

import json
import pickle
import subprocess
from pathlib import Path
from statistics import NormalDist

import numpy as np
import pandas as pd
import pytest

import gii

ENGINE = Path(gii.__file__).parent / "engine"
UNION = ENGINE / "gii-examples/specs/union.toml"


def command_line(*arguments):
    return subprocess.run(["sh", ENGINE / "bin/gii", *arguments], capture_output=True, text=True)


@pytest.fixture(scope="module")
def people():
    random = np.random.default_rng(1)
    frame = pd.DataFrame({"x": random.normal(size=600), "town": random.choice(["Zürich", "NA", "bern"], 600)})
    return frame.assign(y=frame.x + (frame.town == "NA") + random.normal(size=600) > 0).set_axis(range(600, 0, -1))


def test_union_has_the_command_lines_numbers():
    frame = pd.read_csv(ENGINE / "gii-examples/data/union.csv")
    formula = "union ~ lag(union) + married + first(union) + mean(married)"
    fit = gii.estimate(frame, model="probit", formula=formula, errors="random-effect", id="nr", time="year")
    expected = json.loads(command_line("estimate", UNION, "--json", "-").stdout)
    assert fit.params.to_dict() == {p["name"]: p["estimate"] for p in expected["parameters"]}
    assert fit.bse.tolist() == [p["standardError"] for p in expected["parameters"]]
    assert fit.cov_params().to_numpy().tolist() == expected["covariance"]
    assert fit.result["dataHash"] == expected["dataHash"] and fit.nobs == expected["observations"]
    assert np.allclose(fit.conf_int(0.1)[1], fit.params + 1.6448536 * fit.bse)
    assert "lag(union)" in str(fit.summary()) and "&lt;svg" in fit._repr_html_()
    assert gii.estimate(spec=UNION).params.equals(fit.params)


def test_categories_keep_their_order_and_missing_cells_stay_missing(people):
    frame = people.assign(town=pd.Categorical(people.town, ["bern", "unused", "Zürich", "NA"]))
    frame.loc[[3, 4], "town"] = None
    frame.loc[[5], "x"] = np.nan
    fit = gii.estimate(frame, "probit", formula="y ~ x + town")
    assert [name for name in fit.params.index if "town" in name] == ["townZürich", "townNA"]
    assert fit.nobs == len(frame.dropna())


def test_every_digit_comes_back():
    numbers = [0.1 + 0.2, 1e-300, np.nextafter(1, 2), np.nan]
    ids = [2**60 + k for k in range(4)]
    frame = pd.DataFrame({"who": ids, "x": numbers, "n": pd.array([1, None, 3, 4], "Int64")})
    frame["t"] = ["a", "A", None, "a"]
    drawn = gii.simulate(frame, "probit", formula="y ~ x", id="who", parameters={"x": 1, "(Intercept)": 0})
    np.testing.assert_array_equal(drawn.x, numbers)
    np.testing.assert_array_equal(drawn.n, [1, np.nan, 3, 4])
    assert [int(who) for who in drawn.who] == ids
    assert drawn.t.astype(object).fillna("missing").tolist() == ["a", "A", "missing", "a"]


def test_an_ordered_category_needs_no_levels(people):
    grade = pd.cut(people.x + np.random.default_rng(2).normal(size=600), [-9, -1, 1, 9], labels=["low", "mid", "high"])
    fit = gii.estimate(people.assign(grade=grade), "ordered-probit", formula="grade ~ x")
    assert abs(fit.params["x"] - 1) < 3 * fit.bse["x"]


def test_predictions_and_effects_are_a_probits(people):
    fit = pickle.loads(pickle.dumps(gii.estimate(people, "probit", formula="y ~ x")))
    index = fit.params["(Intercept)"] + fit.params["x"] * people.x
    pd.testing.assert_series_equal(fit.predict(), index.map(NormalDist().cdf), check_names=False, atol=1e-12)
    assert fit.effects().estimate[0] == pytest.approx(fit.params["x"] * index.map(NormalDist().pdf).mean(), abs=0.003)
    assert fit.simulate().y.mean() == pytest.approx(people.y.mean(), abs=0.07)


def test_predictions_of_a_subset_keep_the_frames_labels(people):
    fit = gii.estimate(people, "probit", formula="y ~ x", subset="x > -1")
    index = fit.params["(Intercept)"] + fit.params["x"] * people.x[people.x > -1]
    pd.testing.assert_series_equal(fit.predict(), index.map(NormalDist().cdf), check_names=False, atol=1e-12)


def test_a_published_share_gives_its_quantile():
    shares = pd.DataFrame({"statistic": ["mean(y)"], "value": [0.3], "se": [0.01]})
    probit = "parameter a\nshock e ~ normal\ny = a + e > 0\nobserve y"
    fit = gii.estimate(equations=probit, moments={"statistics": shares})
    quantile = NormalDist().inv_cdf(0.3)
    assert fit.params["a"] == pytest.approx(quantile, abs=0.007)
    assert fit.bse["a"] == pytest.approx(0.01 / NormalDist().pdf(quantile), rel=0.05)


def test_a_mistake_is_an_error_and_a_doubt_a_warning(people):
    with pytest.raises(gii.InputError, match="did you mean 'formula'"):
        gii.estimate(people, "probit", formulla="y ~ x")
    with pytest.warns(gii.UntrustedFitWarning, match="not identified"):
        fit = gii.estimate(people, equations="parameter a, b\nshock e ~ normal\ny = a + b + e > 0\nobserve y")
    assert not fit.trusted and fit.bse.isna().all()
