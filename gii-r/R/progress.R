# Returns a function that shows what a long request is doing: on one line of a console, and now and then in a log.
# Given NULL, it wipes that line.
new_progress <- function(quiet) {
  live <- interactive()
  begun <- proc.time()[["elapsed"]]
  due <- if (quiet) Inf else if (live) 2 else 5
  shown <- 0
  function(event) {
    seconds <- proc.time()[["elapsed"]] - begun
    if (is.null(event)) {
      if (shown > 0) message("\r", strrep(" ", shown), "\r", appendLF = FALSE)
      return(invisible())
    }
    if (seconds >= due) {
      due <<- seconds + if (live) 0 else 10
      share <- if (event$total > 0) sprintf(" %.0f%%", 100 * event$done / event$total) else ""
      left <- if (is.null(event$minutesLeft)) "" else sprintf("; roughly %.0f min to the end", event$minutesLeft)
      line <- sprintf("gii, %.0f s: %s%s%s", seconds, event$activity, share, left)
      message(if (live) "\r", format(line, width = shown), appendLF = !live)
      shown <<- if (live) nchar(line) else 0
    }
    # R looks for an interrupt here.
    Sys.sleep(0)
  }
}
