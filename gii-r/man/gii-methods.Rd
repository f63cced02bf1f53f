\name{gii-methods}
\alias{gii-methods}
\alias{predict.gii}
\alias{effects.gii}
\alias{simulate.gii}
\alias{gii_report}
\alias{gii_save}
\title{After a Fit}
\description{
  Beside these, a fit has \code{print}, \code{summary}, \code{coef}, \code{vcov}, \code{confint}, \code{nobs},
  \code{logLik}, and broom's \code{tidy} and \code{glance}. The test in \code{glance} is that of over-identification.
}
\usage{
\method{predict}{gii}(object, newdata = NULL, type = "response", changes = NULL, ...)
\method{effects}{gii}(object, changes = NULL,
        type = c("effects", "by-period", "elasticities", "traits"),
        newdata = NULL, ...)
\method{simulate}{gii}(object, nsim = 1, seed = 1, ...)
gii_report(fit, file = tempfile(fileext = ".html"))
gii_save(fit, file)
}
\arguments{
  \item{object, fit}{what \code{\link{gii}} returned.}
  \item{newdata}{other covariates than those of the fit.}
  \item{type}{what to compute.}
  \item{changes}{assignments to covariates or parameters, such as \code{"price = 1.1 * price"}.}
  \item{nsim, seed}{the number of data sets, and the seed of the first.}
  \item{file}{where to write the report as HTML, or the result as the JSON that the command line reads.}
  \item{\dots}{not used.}
}
\value{
  \code{predict} gives each row's probability or expected value, or a matrix of them if there are several.
  \code{effects} gives a data frame of the average marginal effects or, with \code{changes}, of theirs.
  \code{simulate} gives a data frame, or a list of them.
}
