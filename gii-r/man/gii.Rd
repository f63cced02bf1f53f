\name{gii}
\alias{gii}
\alias{gii_simulate}
\title{Fit or Simulate a Model}
\description{
  \code{gii} fits a model by generalized indirect inference. \code{gii_simulate} draws a data set from one, at the
  values in \code{parameters}.
}
\usage{
gii(formula = NULL, data = NULL, model = NULL, ..., spec = NULL,
    plugins = NULL, threads = NULL, quiet = FALSE)
gii_simulate(formula = NULL, data = NULL, model = NULL, ..., units = NULL,
             periods = NULL, spec = NULL, plugins = NULL, threads = NULL,
             quiet = FALSE)
}
\arguments{
  \item{formula}{the formula of a family. The engine reads it, so it names columns and no other objects. In a panel it
    may use \code{lag(y)}, \code{first(y)} and \code{mean(x)}.}
  \item{data}{a data frame. Without one the spec's file is read or, for a simulation and for \code{moments}, the
    covariates are drawn.}
  \item{model}{a type such as \code{"probit"}, or a \code{\link{gii_simulator}}. With \code{equations} it may be left
    out.}
  \item{\dots}{any key of a spec, with \code{_} for \code{-}. Those of its data and model tables, \code{method} and
    \code{seed} stand alone, as in \code{id = "nr"}. Others go in a list named after their table, as in
    \code{optimizer = list(starts = 5)}. The \code{statistics} of \code{moments} may be a data frame.}
  \item{spec}{a TOML file, or a list of tables, to which the other arguments are added.}
  \item{plugins}{directories of Java plugins.}
  \item{threads}{by default all cores. Results do not depend on it.}
  \item{quiet}{whether to show no progress.}
  \item{units, periods}{the size of the data to draw.}
}
\value{
  \code{gii} returns a fit, for which see \link{gii-methods}. One that cannot be trusted comes with a warning of class
  \code{gii_untrusted_fit}. Errors have the class \code{gii_error}. \code{gii_simulate} returns a data frame.
}
\references{
  Bruins, M., Duffy, J. A., Keane, M. P. and Smith, A. A. (2018). Generalized indirect inference for discrete choice
  models. \emph{Journal of Econometrics}, 205, 177--203.
}
\examples{
people <- gii_simulate(y ~ x, model = "probit", units = 500,
                       parameters = c("(Intercept)" = 0, x = 1))
summary(gii(y ~ x, people, model = "probit"))
}
