"""What gii raises and warns of."""


class GiiError(Exception):
    """The base of gii's errors."""


class InputError(GiiError, ValueError):
    """The data or the spec are at fault."""


class ModelError(GiiError):
    """A simulator or a plugin broke its contract. The message has the parameter values."""


class EngineError(GiiError):
    """Java is missing, or the engine has stopped or has a bug."""


class GiiWarning(UserWarning):
    """Something that the reader of a result should know."""


class UntrustedFitWarning(GiiWarning):
    """A fit has not converged, has run away or is not identified."""
