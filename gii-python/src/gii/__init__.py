"""Generalized indirect inference: if you can simulate it, you can estimate it.

    fit = gii.estimate(frame, model="probit", formula="y ~ x", id="id", time="t")
    print(fit.summary())

The work is done by gii's Java engine, which this package carries. It needs Java 17 or later.
"""

from importlib.metadata import version

from ._commands import estimate, simulate
from ._errors import EngineError, GiiError, GiiWarning, InputError, ModelError, UntrustedFitWarning
from ._results import Results, Summary
from ._simulator import Simulator

__version__ = version("gii")
__all__ = [
    "EngineError",
    "GiiError",
    "GiiWarning",
    "InputError",
    "ModelError",
    "Results",
    "Simulator",
    "Summary",
    "UntrustedFitWarning",
    "estimate",
    "simulate",
]
