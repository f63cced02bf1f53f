"""The life of the engine's process."""

import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import gii
from gii import _engine

PROBIT = {"model": "probit", "formula": "y ~ x", "parameters": {"x": 1, "(Intercept)": 0}}


def engine_pid():
    gii.simulate(units=5, **PROBIT)
    return _engine._engine._process.pid


def test_an_interrupt_stops_the_fit_and_keeps_the_engine():
    before = engine_pid()
    data = gii.simulate(units=2000, **PROBIT)
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        gii.estimate(data, inference={"bootstrap": 1_000_000}, **PROBIT)
    assert engine_pid() == before


def test_the_engine_ends_with_a_parent_that_is_killed():
    script = f"""import gii, os, time
gii.simulate(units=5, **{PROBIT})
print(gii._engine._engine._process.pid, flush=True)
if os.fork() == 0:  # This child holds the pipes open.
    time.sleep(8)
else:
    os.kill(os.getpid(), 9)"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as parent:
        status = Path(f"/proc/{int(parent.stdout.readline())}/stat")
    deadline = time.monotonic() + 5
    while status.exists() and ") Z " not in status.read_text():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_a_missing_java_is_named():
    script = f"import gii; gii.simulate(units=5, **{PROBIT})"
    environment = {**os.environ, "JAVA_HOME": "", "PATH": ""}
    run = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True)
    assert "EngineError: gii needs Java 17 or later" in run.stderr
