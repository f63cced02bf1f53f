# Data frames as the protocol's lists of columns.

to_columns <- function(data) {
  if (is.null(data)) {
    return(NULL)
  }
  if (is.matrix(data)) {
    data <- as.data.frame(data)
  }
  if (!is.list(data) || is.null(names(data))) {
    fail("input", "the data must be a data frame")
  }
  # A list or a matrix inside a frame has no one value for a row.
  plain <- Filter(function(column) inherits(column, "POSIXlt") || (is.atomic(column) && NCOL(column) == 1), data)
  unname(Map(function(name, column) c(list(name = name), cells(column)), names(plain), plain))
}

cells <- function(column) {
  if (inherits(column, "POSIXt")) {
    column <- format(column)
  } else if (inherits(column, c("Date", "integer64"))) {
    column <- as.character(column)
  }
  if (is.factor(column)) {
    column <- factor(column, exclude = NA)
    c(coded(as.integer(column), levels(column)), factor = TRUE, ordered = is.ordered(column))
  } else if (is.character(column)) {
    labels <- unique(column[!is.na(column)])
    coded(match(column, labels), labels)
  } else {
    list(values = as_wire_vector(unclass(column)))
  }
}

coded <- function(codes, labels) {
  list(values = as_wire_vector(codes - 1), labels = as.list(unname(labels)))
}

to_frame <- function(columns, factors = TRUE) {
  frame <- lapply(columns, function(column) {
    values <- replace(column$values, is.nan(column$values), NA)
    if (is.null(column$labels)) {
      return(values)
    }
    labels <- as.character(column$labels)
    if (factors) factor(labels[values + 1], labels) else labels[values + 1]
  })
  names(frame) <- vapply(columns, function(column) column$name, "")
  list2DF(frame)
}
