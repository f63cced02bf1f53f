# The one engine process that serves all of a session's calls.

engine <- new.env()
seconds_to_cancel <- 3

fail <- function(kind, ...) {
  stop(errorCondition(paste0(...), class = c(paste0("gii_", kind, "_error"), "gii_error")))
}

warn <- function(message, class = NULL) {
  warning(warningCondition(message, class = c(class, "gii_warning")))
}

# Returns the engine's answer to a request, or signals its error.
call_engine <- function(request, simulator = NULL) {
  parts <- encode(c(request, list(directory = getwd(), simulator = !is.null(simulator))))
  if (isTRUE(engine$pending) && is_running()) {
    fail("input", "a simulator cannot call gii")
  }
  progress <- new_progress(isTRUE(request$quiet))
  batches <- new.env()
  on.exit({
    cancel()
    progress(NULL)
  })
  if (!is_running() || !send(parts)) {
    start_engine()
    send(parts)
  }
  repeat {
    event <- receive()
    switch(event$event,
      done = return(event),
      error = fail(event$kind, event$message),
      progress = progress(event),
      warning = warn(event$message),
      load = assign(format(event$batch), loaded(event), batches),
      drop = rm(list = format(event$batch), envir = batches),
      simulate = send(encode(simulated(simulator, batches[[format(event$batch)]], event$parameters)))
    )
  }
}

# R has no pipe that goes both ways, so the answers come through a named one.
start_engine <- function() {
  stop_engine()
  home <- Sys.getenv("JAVA_HOME")
  java <- if (nzchar(home)) file.path(home, "bin", "java") else "java"
  if (!nzchar(Sys.which(java))) {
    fail("engine", "gii needs Java 17 or later, and cannot find ", java, "; install it, or set JAVA_HOME")
  }
  answers <- tempfile("gii-answers", tempdir(check = TRUE))
  engine$log <- tempfile("gii-log")
  close(fifo(answers, "w+"))
  launcher <- system.file("engine", "bin", "gii", package = "gii", mustWork = TRUE)
  # The terminal sends its interrupts to the engine too.
  command <- sprintf(
    "trap '' INT; exec /bin/sh %s serve >%s 2>%s", shQuote(launcher), shQuote(answers), shQuote(engine$log)
  )
  suspendInterrupts({
    engine$to <- pipe(command, "wb")
    engine$from <- file(answers, "rb", raw = TRUE)
    engine$identities <- identities()
    engine$owner <- Sys.getpid()
    unlink(answers)
    receive()
  })
}

# After closeAllConnections(), the numbers of ours may belong to other files.
identities <- function() {
  lapply(list(engine$to, engine$from), function(connection) attr(getConnection(connection), "conn_id"))
}

is_running <- function() {
  identical(engine$owner, Sys.getpid()) && identical(tryCatch(identities(), error = identity), engine$identities)
}

stop_engine <- function() {
  if (is_running()) {
    close(engine$from)
    send(encode(list(do = "end")))
    suppressWarnings(try(close(engine$to), silent = TRUE))
  }
  engine$owner <- NULL
  engine$pending <- FALSE
}

# Tells whether the engine was there to take a message. No interrupt may cut one in two.
send <- function(parts) {
  force(parts)
  suspendInterrupts(tryCatch({
    for (part in parts) writeBin(part, engine$to)
    flush(engine$to)
    engine$pending <- TRUE
  }, error = function(fault) FALSE, warning = function(fault) FALSE))
}

receive <- function() {
  suspendInterrupts({
    event <- tryCatch(decode(engine$from), error = function(fault) {
      stop_engine()
      log <- paste(utils::tail(readLines(engine$log, warn = FALSE), 20), collapse = "\n")
      fail("engine", "gii's engine, which needs Java 17 or later, has stopped. ", log)
    })
    engine$pending <- !event$event %in% c("ready", "done", "error")
    event
  })
}

# Brings the engine back to rest or, where that fails, stops it so that the next call starts another.
cancel <- function() {
  if (isTRUE(engine$pending) && is_running()) {
    on.exit(if (engine$pending) stop_engine())
    send(encode(list(do = "cancel")))
    deadline <- Sys.time() + seconds_to_cancel
    while (engine$pending && Sys.time() < deadline) receive()
  }
}

.onUnload <- function(libpath) {
  stop_engine()
}
