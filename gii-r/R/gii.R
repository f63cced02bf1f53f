# Estimation and simulation.

gii <- function(formula = NULL, data = NULL, model = NULL, ..., spec = NULL, plugins = NULL, threads = NULL,
                quiet = FALSE) {
  context <- list(data = to_columns(data), plugins = unname(plugins), threads = threads, quiet = quiet)
  simulator <- if (inherits(model, "gii_simulator")) model
  answer <- call_engine(c(do = "estimate", context, spec_of(formula, model, spec, list(...))), simulator)
  table <- to_frame(answer$parameters, factors = FALSE)
  fit <- structure(class = "gii", list(
    coefficients = stats::setNames(table$estimate, table$term),
    vcov = array(answer$covariance, dim(answer$covariance), list(table$term, table$term)),
    table = table,
    functions = to_frame(answer$functions, factors = FALSE),
    converged = answer$converged,
    trusted = answer$trusted,
    warnings = as.character(answer$warnings),
    notes = as.character(answer$notes),
    formula = formula,
    call = match.call(),
    answer = answer,
    context = c(context, result = answer$result),
    simulator = simulator
  ))
  if (fit$trusted) {
    lapply(fit$warnings, warn)
  } else {
    warn(paste(c("This fit cannot be trusted.", fit$warnings), collapse = " "), "gii_untrusted_fit")
  }
  fit
}

gii_simulate <- function(formula = NULL, data = NULL, model = NULL, ..., units = NULL, periods = NULL, spec = NULL,
                         plugins = NULL, threads = NULL, quiet = FALSE) {
  request <- list(do = "simulate", data = to_columns(data), plugins = unname(plugins), threads = threads, quiet = quiet)
  keys <- list(..., simulate.units = units, simulate.periods = periods)
  answer <- call_engine(c(request, spec_of(formula, model, spec, keys)), if (inherits(model, "gii_simulator")) model)
  lapply(answer$warnings, warn)
  to_frame(answer$table)
}

spec_of <- function(formula, model, spec, keys) {
  if (is.function(model)) {
    fail("input", "wrap a function in gii_simulator(), which declares its parameters, shocks and outcomes")
  }
  if (is.data.frame(formula)) {
    fail("input", "the first argument is the formula; name the data frame, as in data = ")
  }
  if (length(keys) > 0 && (is.null(names(keys)) || !all(nzchar(names(keys))))) {
    fail("input", "every key of a spec needs a name, as in id = \"person\"")
  }
  own <- if (inherits(model, "gii_simulator")) model$keys else list(model = model)
  layers <- list(if (is.list(spec)) spec, own, list(formula = formula), keys)
  list(file = if (is.character(spec)) spec, keys = Filter(length, layers))
}
