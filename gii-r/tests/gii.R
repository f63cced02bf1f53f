library(gii)

message_of <- function(code) {
  tryCatch(class(code), gii_error = conditionMessage, gii_warning = conditionMessage)
}

# The union example has the command line's numbers.
home <- system.file("engine", package = "gii")
union <- read.csv(file.path(home, "gii-examples/data/union.csv"))
fit <- gii(
  union ~ lag(union) + married + first(union) + mean(married), union,
  model = "probit", errors = "random-effect", id = "nr", time = "year"
)
arguments <- c(file.path(home, "bin/gii"), "estimate", file.path(home, "gii-examples/specs/union.toml"), "--csv", "-")
expected <- read.csv(text = system2("sh", shQuote(c(arguments, "--quiet")), stdout = TRUE))
stopifnot(
  identical(names(coef(fit)), expected$term),
  all.equal(unname(coef(fit)), expected$estimate, tolerance = 1e-15),
  all.equal(unname(sqrt(diag(vcov(fit)))), expected$std.error, tolerance = 1e-15),
  all.equal(unname(confint(fit)[, 2]), expected$conf.high),
  nobs(fit) == 545 * 7,
  any(grepl("lag(union)", capture.output(summary(fit)), fixed = TRUE)),
  any(grepl("<svg", readLines(gii_report(fit))))
)
if (requireNamespace("generics", quietly = TRUE)) {
  stopifnot(all.equal(generics::tidy(fit, conf.int = TRUE), expected), generics::glance(fit)$nobs == nobs(fit))
}

# Factors, missing values and predictions are as in glm().
set.seed(1)
people <- data.frame(x = rnorm(600), town = factor(sample(c("z", "NA", "b"), 600, TRUE), c("z", "unused", "NA", "b")))
people$y <- people$x + (people$town == "b") + rnorm(600) > 0
people$x[1] <- NA
people$town[2] <- NA
fit <- gii(y ~ x + town, people, model = "probit")
peer <- glm(y ~ x + town, binomial("probit"), people, na.action = na.exclude)
stopifnot(
  all.equal(unname(coef(fit)), unname(coef(peer)), tolerance = 1e-3),
  nobs(fit) == 598,
  all.equal(predict(fit), unname(fitted(peer)), tolerance = 0.01),
  identical(simulate(fit)$x, people$x),
  all.equal(effects(fit)$estimate[1], coef(peer)[["x"]] * mean(dnorm(predict(peer)), na.rm = TRUE), tolerance = 0.02),
  grepl("did you mean 'town'", message_of(gii(y ~ twn, people, model = "probit"))),
  grepl("cannot be trusted", message_of(
    gii(data = people, equations = "parameter a, b\nshock e ~ normal\ny = a + b + e > 0\nobserve y")
  ))
)

# A simulator comes near maximum likelihood, and a faulty one is told why.
simulator <- function(simulate) {
  gii_simulator(simulate, list(a = 0, b = 0), list(e = "normal"), list(y = "binary"), covariates = "x")
}
fit <- gii(data = people, model = simulator(function(p, x, e) p$a + p$b * x$x + e$e > 0))
peer <- glm(y ~ x, binomial("probit"), people)
fault <- function(simulate) message_of(gii(data = people, model = simulator(simulate)))
solve_it <- function() stop("no solution")
stopifnot(
  abs(coef(fit) - coef(peer)) < sqrt(diag(vcov(peer))),
  abs(sqrt(diag(vcov(fit)) / diag(vcov(peer))) - 1) < 0.15,
  grepl("a = 0, b = 0: no solution.*solve_it", fault(function(p, x, e) solve_it())),
  grepl("with the shape 1 x", fault(function(p, x, e) t(e$e > 0))),
  grepl("random numbers of its own", fault(function(p, x, e) rnorm(nrow(e$e)) > 0))
)

# A published share gives its quantile.
fit <- gii(
  equations = "parameter a\nshock e ~ normal\ny = a + e > 0\nobserve y",
  moments = list(statistics = data.frame(statistic = "mean(y)", value = 0.3), units = 2000)
)
stopifnot(abs(coef(fit) - qnorm(0.3)) < 0.007)

# An interrupt stops a fit, and the engine answers the next call.
system(sprintf("(sleep 1; kill -INT %d) &", Sys.getpid()))
stopifnot(
  tryCatch(gii(y ~ x, people, model = "probit", inference = list(bootstrap = 1e6)), interrupt = function(i) TRUE),
  nobs(gii(y ~ x, people, model = "probit")) == 599
)
