"""A fit, with the names that statsmodels uses."""

from __future__ import annotations

import html
import json
import os
from dataclasses import dataclass
from pathlib import Path
from statistics import NormalDist
from typing import Any

import pandas as pd

from ._engine import call
from ._errors import InputError
from ._frames import to_columns, to_frame
from ._simulator import Simulator


@dataclass(frozen=True)
class Summary:
    """The table that the command line prints, with its notes and warnings."""

    text: str

    def as_text(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return self.text


class Results:
    """What `gii.estimate` returns.

    Attributes:
        params, bse, tvalues, pvalues: a series each, by parameter. What the data do not determine is NaN.
        functions: the estimates of `inference.functions`.
        nobs, units: the rows that the model explains, and their units.
        llf: the log-likelihood, if the estimate is its maximum, and otherwise NaN.
        converged, trusted: how the search ended, and whether the fit passed all checks.
        warnings, notes: what the summary shows below the table.
    """

    def __init__(self, answer: dict[str, Any], context: dict[str, Any], simulator: Simulator | None) -> None:
        table = _by_term(answer["parameters"])
        self.params = table["estimate"].rename(None)
        self.bse = table["std.error"].rename(None)
        self.tvalues = table["statistic"].rename(None)
        self.pvalues = table["p.value"].rename(None)
        self.functions = _by_term(answer["functions"])
        self.nobs = int(answer["observations"])
        self.units = int(answer["units"])
        self.llf: float = answer["logLikelihood"]
        self.converged: bool = answer["converged"]
        self.trusted: bool = answer["trusted"]
        self.warnings: list[str] = answer["warnings"]
        self.notes: list[str] = answer["notes"]
        self._answer = answer
        self._context = {**context, "result": answer["result"]}
        self._simulator = simulator

    @property
    def result(self) -> dict[str, Any]:
        """Everything about the fit, with the fields of gii's JSON result."""
        return dict(json.loads(self._answer["result"]))

    def cov_params(self) -> pd.DataFrame:
        """Returns the covariance of the estimates."""
        return pd.DataFrame(self._answer["covariance"].copy(), self.params.index, self.params.index)

    def conf_int(self, alpha: float = 0.05) -> pd.DataFrame:
        """Returns the lower and upper ends of normal intervals, in the columns 0 and 1."""
        if not 0 < alpha < 1:
            raise InputError(f"alpha must lie between 0 and 1, not {alpha}")
        half = NormalDist().inv_cdf(1 - alpha / 2) * self.bse
        return pd.DataFrame({0: self.params - half, 1: self.params + half})

    def summary(self) -> Summary:
        """Returns the table of estimates."""
        remarks = [f"note: {note}" for note in self.notes] + [f"warning: {warning}" for warning in self.warnings]
        return Summary("\n".join([self._answer["summary"], *remarks]))

    def report(self) -> str:
        """Returns the report as one page of HTML. A notebook shows it for the results themselves."""
        return str(call({"do": "report", "result": self._answer["result"]})["html"])

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the JSON result, which the command line reads."""
        Path(path).write_text(self._answer["result"], encoding="ascii")

    def effects(self, *changes: str, by_period: bool = False, data: Any = None) -> pd.DataFrame:
        """Returns the average marginal effects, or the effect of changes such as `"price = 1.1 * price"`."""
        return self._table("by-period" if by_period else "effects", changes, data)

    def elasticities(self, data: Any = None) -> pd.DataFrame:
        """Returns the elasticities of the outcomes' means."""
        return self._table("elasticities", (), data)

    def traits(self) -> pd.DataFrame:
        """Returns each unit's expected coefficients and class probabilities."""
        return self._table("traits", (), None)

    def predict(self, data: Any = None, *changes: str) -> pd.Series | pd.DataFrame:
        """Returns each row's probability or expected value; a data frame of them if there are several."""
        table = self._table("predictions", changes, data)
        rows = self._context["index"] if data is None else getattr(data, "index", None)
        numbered = table.columns[-1] in ("row", "data.row")
        places = table.pop(table.columns[-1]).to_numpy(dtype=int) - 1 if numbered else None
        keys = [name for name in table if not name.startswith(("Pr(", "E("))]
        table = table.set_index(keys) if keys else table
        if isinstance(rows, pd.Index) and len(rows) == len(table):
            table = table.set_axis(rows)
        elif places is not None and not keys:
            table = table.set_axis(rows.take(places) if isinstance(rows, pd.Index) else places)
        binary = len(table.columns) == 2 and table.columns[0].endswith("=0)") and table.columns[1].endswith("=1)")
        return table.iloc[:, -1] if binary or len(table.columns) == 1 else table

    def simulate(self, seed: int = 1) -> pd.DataFrame:
        """Draws outcomes at the estimates, for the covariates of the fit."""
        return to_frame(self._call({"do": "simulate", "keys": {"seed": seed}})["table"])

    def _table(self, kind: str, changes: tuple[str, ...], data: Any) -> pd.DataFrame:
        request = {"do": "effects", "kind": kind, "changes": changes, "newData": to_columns(data)}
        return to_frame(self._call(request)["table"], categories=False)

    def _call(self, request: dict[str, Any]) -> dict[str, Any]:
        return call({**self._context, **request, "index": None}, self._simulator, self._context["quiet"])

    def _repr_html_(self) -> str:
        page = html.escape(self.report())
        return f'<iframe srcdoc="{page}" title="gii report" style="width:100%;height:40em;border:0"></iframe>'

    def __repr__(self) -> str:
        return self.summary().text


def _by_term(columns: list[dict[str, Any]]) -> pd.DataFrame:
    return to_frame(columns, categories=False).set_index("term").rename_axis(None)
