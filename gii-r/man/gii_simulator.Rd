\name{gii_simulator}
\alias{gii_simulator}
\title{A Model That Is a Function}
\description{Declares what a simulator reads and writes, so that \code{\link{gii}} can fit it.}
\usage{
gii_simulator(simulate, parameters, shocks, outcomes, covariates = NULL,
              selected = NULL, stop_when = NULL)
}
\arguments{
  \item{simulate}{a function of three lists: the parameters, the covariates and the shocks. Covariates and shocks are
    matrices with a row for each of many individuals and a column for each period. It returns a list with such a matrix
    for each outcome. All chance must come from the shocks.}
  \item{parameters}{for each, its start value, or a list with any of \code{start}, \code{lower}, \code{upper} and
    \code{fixed}.}
  \item{shocks}{for each, \code{"normal"}, \code{"uniform"}, \code{"logistic"}, \code{"gumbel"} or \code{"exponential"}, with
    \code{individual-} in front if it is the same in all periods.}
  \item{outcomes}{for each column that the model explains, \code{"binary"}, \code{"number"}, or its levels, of which
    the function returns the place, counted from 0. List them in the order in which they come about.}
  \item{covariates}{the columns of numbers that the function reads.}
  \item{selected}{the outcomes that are \code{NA} where they are not seen.}
  \item{stop_when}{for some outcomes, the levels with which an individual's rows end.}
}
\value{A model for \code{\link{gii}} and \code{\link{gii_simulate}}.}
\examples{
probit <- gii_simulator(
  function(p, x, e) list(y = p$b * x$x + e$e > 0),
  parameters = list(b = 0), shocks = list(e = "normal"),
  outcomes = list(y = "binary"), covariates = "x"
)
people <- gii_simulate(model = probit, parameters = list(b = 1), units = 500)
gii(data = people, model = probit)
}
