"""Models that are Python functions."""

from __future__ import annotations

import traceback
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._errors import ModelError


@dataclass(frozen=True)
class Simulator:
    """A model that is a function, with what it reads and writes.

    Attributes:
        function: takes the parameters, the covariates and the shocks, each a dict whose entries are attributes too.
            Covariates and shocks are read-only arrays with a row for each of many individuals and a column for each
            period. It returns a dict with such an array for each outcome. All chance must come from the shocks.
        parameters: for each, its start value, or a dict with any of `start`, `lower`, `upper` and `fixed`.
        shocks: for each, `normal`, `uniform`, `logistic`, `gumbel` or `exponential`, with `individual-` in front if it
            is the same in all periods.
        outcomes: for each column that the model explains, `binary`, `number`, or the list of its levels, of which the
            function returns the place, from 0. List them in the order in which they come about.
        covariates: the columns of numbers that the function reads.
        selected: the outcomes that are NaN where they are not seen.
        stop_when: for some outcomes, the levels with which an individual's rows end.
    """

    function: Callable[[Any, Any, Any], Any]
    parameters: Mapping[str, Any]
    shocks: Mapping[str, str]
    outcomes: Mapping[str, Any]
    covariates: Sequence[str] = ()
    selected: Sequence[str] = ()
    stop_when: Mapping[str, Any] = field(default_factory=dict)


def declaration(simulator: Simulator) -> dict[str, Any]:
    """Returns the spec's keys for a simulator."""
    return {key: value for key, value in vars(simulator).items() if key != "function"}


class _Named(dict[str, Any]):
    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"{name} was not declared; there are {', '.join(self) or 'none'}")
        return self[name]


class Batches:
    """The individuals that the engine has sent during one request."""

    def __init__(self, simulator: Simulator) -> None:
        self._simulator = simulator
        self._loaded: dict[float, dict[str, Any]] = {}

    def load(self, event: dict[str, Any]) -> None:
        shape = int(event["individuals"]), int(event["periods"])
        shocks = {name: np.broadcast_to(draws.reshape(shape[0], -1), shape) for name, draws in event["shocks"].items()}
        self._loaded[event["batch"]] = {"shape": shape, "covariates": event["covariates"], "shocks": shocks}

    def drop(self, event: dict[str, Any]) -> None:
        del self._loaded[event["batch"]]

    def simulate(self, event: dict[str, Any]) -> dict[str, Any]:
        """Returns the outcomes that an event asks for."""
        batch, parameters = self._loaded[event["batch"]], event["parameters"]
        try:
            given = self._simulator.function(_Named(parameters), _Named(batch["covariates"]), _Named(batch["shocks"]))
        except Exception as fault:
            raise ModelError(f"the simulator failed at {parameters}:\n{traceback.format_exc()}") from fault
        names = list(self._simulator.outcomes)
        given = {names[0]: given} if len(names) == 1 and isinstance(given, np.ndarray) else given
        if not isinstance(given, Mapping) or set(given) != set(names):
            found = list(given) if isinstance(given, Mapping) else type(given).__name__
            raise ModelError(f"the simulator must return a dict of {names}, but returned {found} at {parameters}")
        return {name: self._checked(name, given[name], batch["shape"], parameters) for name in names}

    def _checked(self, name: str, given: Any, shape: tuple[int, int], parameters: dict[str, float]) -> Any:
        values = np.where(given.mask, np.nan, given.data) if isinstance(given, np.ma.MaskedArray) else given
        values = np.asarray(values if isinstance(values, np.ndarray) else np.array(values, dtype=object))
        values = values[:, None] if values.ndim == 1 and shape[1] == 1 else values
        if values.shape != shape or values.dtype.kind not in "biuf":
            raise ModelError(
                f"the simulator returned {name} with the shape {values.shape} and the type {values.dtype} at"
                f" {parameters}; it must be an array of numbers with the shape {shape}, for individuals and periods"
            )
        if values.dtype == bool:
            return values.view(np.uint8)
        if not np.array_equal(self._simulator.outcomes[name], "number"):
            # Levels travel as bytes, an eighth of the size.
            with np.errstate(invalid="ignore"):
                levels = values.astype(np.uint8)
            if np.array_equal(levels, values):
                return levels
        return values.astype(float, copy=False)
