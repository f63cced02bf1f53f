"""The values of the protocol (docs/protocol.md)."""

from __future__ import annotations

import os
import struct
from collections.abc import Mapping
from typing import IO, Any

import numpy as np

from ._errors import InputError

_COUNT = struct.Struct("<i")
_DOUBLE = struct.Struct("<d")
_WHOLE = struct.Struct("<q")


def encode(value: Any, parts: list[Any]) -> None:
    """Appends a value's bytes to some parts. The entries of a map that are None are left out."""
    if isinstance(value, (bool, np.bool_)):
        parts.append(b"T" if value else b"F")
    elif isinstance(value, (int, np.integer)) and -(2**63) <= value < 2**63:
        parts.append(b"I" + _WHOLE.pack(value))
    elif isinstance(value, (float, np.floating)):
        parts.append(b"D" + _DOUBLE.pack(value))
    elif isinstance(value, (str, os.PathLike)):
        parts.append(b"S" + _text(os.fspath(value)))
    elif isinstance(value, np.ndarray) and value.ndim == 1 and value.dtype == np.float64:
        parts += [b"V" + _COUNT.pack(len(value)), value.astype("<f8", copy=False).tobytes()]
    elif isinstance(value, np.ndarray) and value.ndim == 2 and value.dtype in (np.float64, np.uint8):
        tag, kind = (b"Y", "u1") if value.dtype == np.uint8 else (b"X", "<f8")
        parts += [tag + struct.pack("<ii", *value.shape), value.astype(kind, copy=False).tobytes("F")]
    elif isinstance(value, Mapping):
        fields = {str(key): item for key, item in value.items() if item is not None}
        parts.append(b"M" + _COUNT.pack(len(fields)))
        for key, item in fields.items():
            parts.append(_text(key))
            encode(item, parts)
    elif isinstance(value, (list, tuple, range, np.ndarray)):
        parts.append(b"L" + _COUNT.pack(len(value)))
        for item in value:
            encode(item, parts)
    else:
        raise InputError(f"a spec holds text, numbers, lists and dicts, but not {value!r:.80}")


def decode(stream: IO[bytes]) -> Any:
    """Reads a value. Its arrays cannot be written to."""
    tag = _read(stream, 1)
    if tag in b"TF":
        return tag == b"T"
    if tag == b"D":
        return _DOUBLE.unpack(_read(stream, 8))[0]
    if tag not in b"SVXLM":
        raise EOFError("Java printed something else than a message; look at GII_JAVA_OPTS")
    count = _count(stream)
    if tag == b"S":
        return _read(stream, count).decode()
    if tag == b"V":
        return np.frombuffer(_read(stream, 8 * count), "<f8")
    if tag == b"X":
        columns = _count(stream)
        return np.frombuffer(_read(stream, 8 * count * columns), "<f8").reshape((count, columns), order="F")
    if tag == b"L":
        return [decode(stream) for _ in range(count)]
    return {_read(stream, _count(stream)).decode(): decode(stream) for _ in range(count)}


def _text(text: str) -> bytes:
    encoded = text.encode()
    return _COUNT.pack(len(encoded)) + encoded


def _count(stream: IO[bytes]) -> int:
    return int(_COUNT.unpack(_read(stream, 4))[0])


def _read(stream: IO[bytes], size: int) -> bytes:
    read = stream.read(size)
    if len(read) < size:
        raise EOFError("the engine has stopped")
    return read
