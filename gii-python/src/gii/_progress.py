"""Progress on standard error."""

from __future__ import annotations

import sys
import time
from typing import Any


class Progress:
    """Shows what a long request is doing: on one line of a terminal or a notebook, and now and then in a log."""

    def __init__(self, quiet: bool) -> None:
        self._live = sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)
        self._begun = time.monotonic()
        self._due = float("inf") if quiet else self._begun + (2 if self._live else 5)
        self._shown = 0

    def show(self, event: dict[str, Any]) -> None:
        now = time.monotonic()
        if now >= self._due:
            self._due = now + (0 if self._live else 10)
            share = f" {event['done'] / event['total']:.0%}" if event["total"] else ""
            line = f"gii, {now - self._begun:.0f} s: {event['activity']}{share}"
            line += f"; roughly {event['minutesLeft']:.0f} min to the end" if "minutesLeft" in event else ""
            print(line.ljust(self._shown), end="\r" if self._live else "\n", file=sys.stderr, flush=True)
            self._shown = len(line) if self._live else 0

    def clear(self) -> None:
        if self._shown:
            print(" " * self._shown, end="\r", file=sys.stderr, flush=True)
