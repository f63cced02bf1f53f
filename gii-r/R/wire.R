# The values of the protocol (docs/protocol.md).

# Marks numbers that are to travel as a vector, however many they are.
as_wire_vector <- function(numbers) {
  structure(as.double(numbers), class = "gii_vector")
}

# Returns a value as a list of raw vectors. The entries of a map that are NULL are left out.
encode <- function(value) {
  if (inherits(value, "gii_vector")) {
    list(tagged("V", length(value)), doubles(unclass(value)))
  } else if (is.matrix(value) && is.raw(value)) {
    list(tagged("Y", dim(value)), as.vector(value))
  } else if (is.matrix(value) && is.numeric(value)) {
    list(tagged("X", dim(value)), doubles(value))
  } else if (is.data.frame(value)) {
    encode(lapply(seq_len(nrow(value)), function(row) Filter(Negate(is.na), as.list(value[row, , drop = FALSE]))))
  } else if (inherits(value, "formula")) {
    encode(paste(trimws(deparse(value, width.cutoff = 500L)), collapse = " "))
  } else {
    encode_plain(if (is.factor(value)) as.character(value) else value)
  }
}

encode_plain <- function(value) {
  if (!is.null(names(value))) {
    fields <- Filter(Negate(is.null), as.list(value))
    entries <- Map(function(key, item) c(list(counted(key)), encode(item)), names(fields), fields)
    c(list(tagged("M", length(fields))), unlist(entries, recursive = FALSE, use.names = FALSE))
  } else if (is.list(value) || length(value) != 1) {
    c(list(tagged("L", length(value))), unlist(lapply(value, encode), recursive = FALSE))
  } else {
    list(scalar(value))
  }
}

scalar <- function(value) {
  if (!is.atomic(value) || is.na(value)) {
    fail("input", "a spec holds text, numbers, formulas and lists, but not ", deparse(value)[1])
  }
  switch(typeof(value),
    logical = charToRaw(if (value) "T" else "F"),
    character = c(charToRaw("S"), counted(value)),
    c(charToRaw("D"), doubles(value))
  )
}

tagged <- function(tag, counts) {
  c(charToRaw(tag), writeBin(as.integer(counts), raw(), endian = "little"))
}

counted <- function(text) {
  # Text in no declared encoding that is valid UTF-8 is taken as that, since a C locale would escape it.
  bytes <- charToRaw(if (Encoding(text) == "unknown" && validUTF8(text)) text else enc2utf8(text))
  c(writeBin(length(bytes), raw(), endian = "little"), bytes)
}

doubles <- function(numbers) {
  writeBin(as.double(numbers), raw(), endian = "little")
}

decode <- function(from) {
  tag <- rawToChar(take(from, "raw", 1))
  switch(tag,
    "T" = TRUE,
    "F" = FALSE,
    D = take(from, "double", 1),
    S = take_text(from),
    V = take(from, "double", take(from, "integer", 1)),
    X = take_matrix(from),
    L = lapply(seq_len(take(from, "integer", 1)), function(item) decode(from)),
    M = take_map(from),
    stop("the engine sent something else than a message")
  )
}

take_matrix <- function(from) {
  shape <- take(from, "integer", 2)
  values <- take(from, "double", prod(shape))
  dim(values) <- shape
  values
}

take_map <- function(from) {
  fields <- list()
  for (field in seq_len(take(from, "integer", 1))) {
    key <- take_text(from)
    fields[[key]] <- decode(from)
  }
  fields
}

take_text <- function(from) {
  text <- rawToChar(take(from, "raw", take(from, "integer", 1)))
  Encoding(text) <- "UTF-8"
  text
}

take <- function(from, type, count) {
  values <- readBin(from, type, count, endian = "little")
  if (length(values) < count) {
    stop("the engine has stopped")
  }
  values
}
