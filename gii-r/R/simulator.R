# Models that are R functions.

gii_simulator <- function(simulate, parameters, shocks, outcomes, covariates = NULL, selected = NULL,
                          stop_when = NULL) {
  keys <- list(
    parameters = as.list(parameters), shocks = as.list(shocks), outcomes = as.list(outcomes),
    covariates = covariates, selected = selected, stop_when = stop_when
  )
  for (key in c("parameters", "shocks", "outcomes")) {
    if (is.null(names(keys[[key]])) || !all(nzchar(names(keys[[key]])))) {
      fail("input", "each of a simulator's ", key, " needs a name")
    }
  }
  structure(list(simulate = match.fun(simulate), keys = keys), class = "gii_simulator")
}

loaded <- function(event) {
  shape <- as.integer(c(event$individuals, event$periods))
  list(shape = shape, covariates = event$covariates, shocks = lapply(event$shocks, array, shape))
}

# Returns the message with a batch's outcomes.
simulated <- function(simulator, batch, parameters) {
  at <- function() paste(names(parameters), "=", parameters, collapse = ", ")
  depth <- sys.nframe()
  given <- withCallingHandlers(
    simulator$simulate(parameters, batch$covariates, batch$shocks),
    error = function(fault) {
      calls <- vapply(utils::head(sys.calls()[-seq_len(depth + 1)], -1), function(call) deparse(call)[1], "")
      trace <- paste0("\n  ", calls[!startsWith(calls, ".handleSimpleError")], collapse = "")
      fail("model", "the simulator failed at ", at(), ": ", conditionMessage(fault), "\nTraceback:", trace)
    }
  )
  wanted <- names(simulator$keys$outcomes)
  if (length(wanted) == 1 && !is.list(given)) {
    given <- stats::setNames(list(given), wanted)
  }
  if (!is.list(given) || !setequal(names(given), wanted)) {
    fail("model", "the simulator must return a list of ", toString(wanted), ", but did not at ", at())
  }
  list(do = "outcomes", outcomes = Map(checked, given[wanted], wanted, list(batch$shape), list(at)))
}

checked <- function(values, name, shape, at) {
  found <- c(NROW(values), NCOL(values))
  if (!(is.numeric(values) || is.logical(values)) || any(found != shape) || length(values) != prod(shape)) {
    fail(
      "model", "the simulator returned ", name, " with the shape ", paste(found, collapse = " x "), " and the type ",
      typeof(values), " at ", at(), "; it must be a matrix of numbers with the shape ",
      paste(shape, collapse = " x "), ", for individuals and periods"
    )
  }
  # Choices travel as bytes, an eighth of the size.
  values <- if (is.logical(values) && !anyNA(values)) as.raw(values) else as.double(values)
  dim(values) <- shape
  values
}
