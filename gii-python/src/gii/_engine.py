"""The one engine process that serves all of an interpreter's calls."""

from __future__ import annotations

import atexit
import contextlib
import io
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import time
import warnings
from pathlib import Path
from typing import IO, Any, cast

from . import _wire
from ._errors import EngineError, GiiWarning, InputError, ModelError
from ._progress import Progress
from ._simulator import Batches, Simulator

_ERRORS = {"input": InputError, "model": ModelError}
_SECONDS_TO_CANCEL = 3
_PIPE_BYTES = 1 << 20


class _Engine:
    def __init__(self) -> None:
        java = os.path.join(os.environ["JAVA_HOME"], "bin", "java") if os.environ.get("JAVA_HOME") else "java"
        if shutil.which(java) is None:
            raise EngineError(f"gii needs Java 17 or later, and cannot find {java}; install it, or set JAVA_HOME")
        launchers = Path(__file__).parent / "engine" / "bin"
        command = [str(launchers / "gii.cmd")] if os.name == "nt" else ["/bin/sh", str(launchers / "gii")]
        self._log = tempfile.TemporaryFile()
        # In a session of its own, the engine does not get the terminal's interrupts.
        self._process = subprocess.Popen(
            [*command, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log, start_new_session=True
        )
        self._to = cast(IO[bytes], self._process.stdin)
        self._from = cast(io.BufferedReader, self._process.stdout)
        self._owner = os.getpid()
        self._ready = False
        self._in_doubt = False
        if sys.platform == "linux":
            import fcntl

            for pipe in (self._to, self._from):
                with contextlib.suppress(OSError, AttributeError):
                    fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)
        atexit.register(self.stop)

    def is_usable(self) -> bool:
        return self._owner == os.getpid() and self._process.poll() is None

    def converse(self, request: list[Any], batches: Batches | None, progress: Progress) -> dict[str, Any]:
        """Sends an encoded request, and serves the engine until it has answered."""
        try:
            self._ready = self._ready or self._receive()["event"] == "ready"
            self._send(request)
            while (event := self._receive())["event"] not in ("done", "error"):
                self._handle(event, batches, progress)
            return event
        except (EOFError, BrokenPipeError) as fault:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(_SECONDS_TO_CANCEL)
            self._log.seek(0)
            log = self._log.read().decode(errors="replace").strip() or f"({fault})"
            self.stop()
            raise EngineError(f"gii's engine, which needs Java 17 or later, has stopped. {log[-2000:]}") from None
        except BaseException:
            self._cancel()
            raise
        finally:
            progress.clear()

    def stop(self) -> None:
        if self._owner == os.getpid():
            self._process.kill()
            self._process.wait()
            for stream in (self._to, self._from, self._log):
                with contextlib.suppress(OSError):
                    stream.close()

    def _handle(self, event: dict[str, Any], batches: Batches | None, progress: Progress) -> None:
        kind = event["event"]
        if kind == "progress":
            progress.show(event)
        elif kind == "warning":
            warnings.warn(event["message"], GiiWarning, stacklevel=6)
        elif batches and kind == "load":
            batches.load(event)
        elif batches and kind == "drop":
            batches.drop(event)
        elif batches and kind == "simulate":
            self._send(_encoded({"do": "outcomes", "outcomes": batches.simulate(event)}))

    def _cancel(self) -> None:
        """Brings the engine back to rest or, where that fails, stops it so that the next call starts another."""
        at_rest = False
        try:
            if self._ready and not self._in_doubt:
                self._send(_encoded({"do": "cancel"}))
                deadline = time.monotonic() + _SECONDS_TO_CANCEL
                while not at_rest and time.monotonic() < deadline:
                    at_rest = self._receive()["event"] in ("done", "error")
        except (EOFError, OSError):
            pass
        finally:
            if not at_rest:
                self.stop()

    def _send(self, parts: list[Any]) -> None:
        self._in_doubt = True
        self._to.writelines(parts)
        self._to.flush()
        self._in_doubt = False

    def _receive(self) -> dict[str, Any]:
        # An interrupt nearly always comes during this wait, which consumes nothing.
        self._from.peek(1)
        self._in_doubt = True
        event: dict[str, Any] = _wire.decode(self._from)
        # After an answer nothing is left to cancel, and a wait for another would never end.
        self._in_doubt = event["event"] in ("done", "error", "ready")
        return event


_engine: _Engine | None = None
_lock = threading.RLock()
_busy = False


def call(request: dict[str, Any], simulator: Simulator | None = None, quiet: bool = False) -> dict[str, Any]:
    """Returns the engine's answer to a request, or raises its error."""
    global _engine, _busy
    parts = _encoded({**request, "directory": os.getcwd(), "simulator": simulator is not None})
    with _lock:
        if _busy:
            raise InputError("a simulator cannot call gii")
        if _engine is None or not _engine.is_usable():
            _engine = _Engine()
        _busy = True
        try:
            answer = _engine.converse(parts, Batches(simulator) if simulator else None, Progress(quiet))
        finally:
            _busy = False
    if answer["event"] == "error":
        raise _ERRORS.get(answer["kind"], EngineError)(answer["message"])
    return answer


def _encoded(message: dict[str, Any]) -> list[Any]:
    parts: list[Any] = []
    _wire.encode(message, parts)
    return parts
