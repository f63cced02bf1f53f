"""Estimation and simulation."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping, Sequence
from typing import Any, Union

import pandas as pd

from ._engine import call
from ._errors import GiiWarning, InputError, UntrustedFitWarning
from ._frames import to_columns, to_frame
from ._results import Results
from ._simulator import Simulator, declaration

_Path = Union[str, "os.PathLike[str]"]


def estimate(
    data: Any = None,
    model: str | Simulator | None = None,
    *,
    spec: _Path | Mapping[str, Any] | None = None,
    plugins: Sequence[_Path] = (),
    threads: int | None = None,
    quiet: bool = False,
    **keys: Any,
) -> Results:
    """Fits a model.

    Args:
        data: a data frame, or a dict of columns. None takes the spec's file or, for `moments`, draws covariates.
        model: a type such as `"probit"`, or a `Simulator`. With `equations` it may be left out.
        spec: a TOML file, or a dict of tables, to which the other arguments are added.
        plugins: directories of Java plugins.
        threads: by default all cores. Results do not depend on it.
        quiet: show no progress.
        keys: any key of a spec, with `_` for `-`. Those of `[data]` and `[model]`, `method` and `seed` stand alone, as
            in `id="nr"` or `formula="y ~ x"`. Others go in a dict named after their table, as in
            `optimizer={"starts": 5}`. The `statistics` of `moments` may be a data frame.
    """
    context = {"data": to_columns(data), "plugins": plugins, "threads": threads, "quiet": quiet}
    simulator = model if isinstance(model, Simulator) else None
    answer = call({"do": "estimate", **context, **_spec(model, spec, keys)}, simulator, quiet)
    results = Results(answer, {**context, "index": data.index if isinstance(data, pd.DataFrame) else None}, simulator)
    if not results.trusted:
        warnings.warn(" ".join(["This fit cannot be trusted.", *results.warnings]), UntrustedFitWarning, stacklevel=2)
    for warning in results.warnings if results.trusted else []:
        warnings.warn(warning, GiiWarning, stacklevel=2)
    return results


def simulate(
    data: Any = None,
    model: str | Simulator | None = None,
    *,
    units: int | None = None,
    periods: int | None = None,
    spec: _Path | Mapping[str, Any] | None = None,
    plugins: Sequence[_Path] = (),
    threads: int | None = None,
    quiet: bool = False,
    **keys: Any,
) -> pd.DataFrame:
    """Draws a data set at the values in `parameters`, for the covariates of `data` or else for drawn ones.

    The other arguments are those of `estimate`.
    """
    request = {"do": "simulate", "data": to_columns(data), "plugins": plugins, "threads": threads}
    sized = {**keys, "simulate.units": units, "simulate.periods": periods}
    answer = call({**request, **_spec(model, spec, sized)}, model if isinstance(model, Simulator) else None, quiet)
    for warning in answer["warnings"]:
        warnings.warn(warning, GiiWarning, stacklevel=2)
    return to_frame(answer["table"])


def _spec(model: object, spec: _Path | Mapping[str, Any] | None, keys: dict[str, Any]) -> dict[str, Any]:
    if callable(model):
        raise InputError("wrap a function in gii.Simulator, which declares its parameters, shocks and outcomes")
    layers = [spec if isinstance(spec, Mapping) else {}]
    layers.append(declaration(model) if isinstance(model, Simulator) else {"model": model})
    return {"file": None if isinstance(spec, Mapping) else spec, "keys": _plain([*layers, keys])}


def _plain(value: Any) -> Any:
    if isinstance(value, pd.DataFrame) and "statistic" in value:
        return [{key: cell for key, cell in row.items() if pd.notna(cell)} for row in value.to_dict("records")]
    if isinstance(value, (pd.DataFrame, pd.Index)):
        return value.to_numpy()
    if isinstance(value, (Mapping, pd.Series)):
        return {key: _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, list) else value
