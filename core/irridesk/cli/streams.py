"""Keeping standard output for a command's answer, on any console."""

import codecs
import contextlib
import functools
import io
import os
import sys
import unicodedata
from collections.abc import Callable
from typing import ParamSpec

from irridesk._files.writing import guarding_inputs

P = ParamSpec("P")

_PLAIN = "irridesk-plain"
_STAND_INS = {"“": '"', "”": '"', "’": "'", "−": "-", "–": "-", "×": "x", "·": ".", "°": " deg"}


def _write_plainly(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    letter = error.object[error.start]
    bare = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode("ascii")
    return _STAND_INS.get(letter) or bare or "?", error.start + 1


def suit_the_console() -> None:
    """Where a code page lacks a sign, write the nearest that it has: "m3/h" for "m³/h"."""
    codecs.register_error(_PLAIN, _write_plainly)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_PLAIN)


def answering(command: Callable[P, str]) -> Callable[P, None]:
    """Print what `command` returns. Whatever is printed while it runs goes to standard error.

    No file that it reads can be written over by `write_files`.
    """

    @functools.wraps(command)
    def guarded(*args: P.args, **kwargs: P.kwargs) -> None:
        _divert_native_output()
        with contextlib.redirect_stdout(sys.stderr), guarding_inputs():
            answer = command(*args, **kwargs)
        print(answer, flush=True)

    return guarded


def _divert_native_output() -> None:
    """Point descriptor 1 at standard error, for C libraries and for worker processes.

    It is never pointed back, because C may hold its text in a buffer until the process ends.
    """
    stream = sys.stdout
    with contextlib.suppress(AttributeError, OSError):  # Captured or closed: no descriptor.
        if stream.fileno() == 1:
            stream.flush()
            sys.stdout = os.fdopen(os.dup(1), "w", encoding=stream.encoding, errors=stream.errors)
            os.dup2(2, 1)
