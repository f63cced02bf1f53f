# What R's generics do with a fit.

print.gii <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  cat("\nCall:\n", paste(deparse(x$call), collapse = "\n"), "\n\nCoefficients:\n", sep = "")
  print(coef(x), digits = digits)
  cat(if (!x$trusted) "\nThis fit cannot be trusted; see summary().\n", "\n", sep = "")
  invisible(x)
}

summary.gii <- function(object, ...) {
  coefficients <- as.matrix(object$table[c("estimate", "std.error", "statistic", "p.value")])
  dimnames(coefficients) <- list(object$table$term, c("Estimate", "Std. Error", "z value", "Pr(>|z|)"))
  text <- c(object$answer$summary, sprintf("note: %s", object$notes), sprintf("warning: %s", object$warnings))
  structure(list(coefficients = coefficients, text = text), class = "summary.gii")
}

print.summary.gii <- function(x, ...) {
  writeLines(x$text)
  invisible(x)
}

coef.gii <- function(object, ...) {
  object$coefficients
}

vcov.gii <- function(object, ...) {
  object$vcov
}

confint.gii <- function(object, parm, level = 0.95, ...) {
  stats::confint.default(object, parm, level)
}

nobs.gii <- function(object, ...) {
  object$answer$observations
}

logLik.gii <- function(object, ...) {
  structure(object$answer$logLikelihood, df = length(coef(object)), nobs = nobs(object), class = "logLik")
}

predict.gii <- function(object, newdata = NULL, type = "response", changes = NULL, ...) {
  match.arg(type, "response")
  table <- after_fit(object, "predictions", changes, newdata)
  values <- as.matrix(table[grepl("^(Pr|E)\\(", names(table))])
  binary <- ncol(values) == 2 && all(endsWith(colnames(values), c("=0)", "=1)")))
  if (binary || ncol(values) == 1) values[, ncol(values)] else values
}

effects.gii <- function(object, changes = NULL, type = c("effects", "by-period", "elasticities", "traits"),
                        newdata = NULL, ...) {
  after_fit(object, match.arg(type), changes, newdata)
}

simulate.gii <- function(object, nsim = 1, seed = 1, ...) {
  drawn <- lapply(seq_len(nsim) - 1 + if (is.null(seed)) 1 else seed, function(own) {
    to_frame(call_engine(c(object$context, list(do = "simulate", keys = list(seed = own))), object$simulator)$table)
  })
  if (nsim == 1) drawn[[1]] else drawn
}

after_fit <- function(fit, kind, changes, newdata) {
  request <- list(do = "effects", kind = kind, changes = unname(changes), newData = to_columns(newdata))
  to_frame(call_engine(c(fit$context, request), fit$simulator)$table, factors = FALSE)
}

gii_report <- function(fit, file = tempfile(fileext = ".html")) {
  writeLines(call_engine(list(do = "report", result = fit$answer$result))$html, file, useBytes = TRUE)
  if (missing(file) && interactive()) {
    getOption("viewer", utils::browseURL)(file)
  }
  invisible(file)
}

gii_save <- function(fit, file) {
  writeLines(fit$answer$result, file, sep = "")
  invisible(file)
}

tidy_gii <- function(x, conf.int = FALSE, conf.level = 0.95, ...) { # nolint: object_name_linter.
  table <- x$table[c("term", "estimate", "std.error", "statistic", "p.value")]
  if (conf.int) {
    table[c("conf.low", "conf.high")] <- unname(confint(x, level = conf.level))
  }
  table
}

glance_gii <- function(x, ...) {
  test <- replace(x$answer$overidentification, is.nan(x$answer$overidentification), NA)
  data.frame(
    method = x$answer$method, statistic = test[1], df = test[2], p.value = test[3], logLik = as.numeric(logLik(x)),
    converged = x$converged, trusted = x$trusted, units = x$answer$units, nobs = nobs(x)
  )
}
