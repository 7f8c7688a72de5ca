"""Writing files whole or not at all, and never over one that a command was given."""

import os
import shutil
import stat
import time
import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from irridesk._contract.errors import InputError

UNFINISHED = ".tmp"
"""The ending of a file until it is whole. Only a killed process leaves one."""

_inputs: ContextVar[list[Path] | None] = ContextVar("inputs", default=None)


@contextmanager
def guarding_inputs() -> Iterator[None]:
    """Inside it, `write_files` refuses every file that has been read, or named to `guard`."""
    token = _inputs.set([])
    try:
        yield
    finally:
        _inputs.reset(token)


def guard(path: Path) -> None:
    if (inputs := _inputs.get()) is not None:
        inputs.append(path.absolute())


def write_files(files: Mapping[Path, bytes]) -> None:
    """Write the files, and make their folders. If one cannot be written, none is changed."""
    for path in files:
        check_writable(path)
    targets = {path: _behind_links(path) for path in files}
    try:
        for target in targets.values():
            target.parent.mkdir(parents=True, exist_ok=True)
        replace_files({targets[path]: content for path, content in files.items()})
    except OSError as error:
        raise _refusal(error.filename, error) from None


def check_writable(path: Path) -> None:
    """Refuse an input under any of its names, and a file that is read-only or open elsewhere."""
    target = _behind_links(path)
    try:
        status = target.stat()
        for given in _inputs.get() or ():
            if _is_file(given, status):
                raise InputError(
                    f"Cannot write {path}: it is the input {given.name}, which would be lost. "
                    "Nothing was written. Choose another place."
                )
        if not stat.S_ISREG(status.st_mode):
            raise InputError(f"Cannot write {path}: it is a folder or a device, and not a file.")
        target.open("r+b").close()
    except FileNotFoundError:
        return
    except OSError as error:
        raise _refusal(path, error) from None


def replace_files(files: Mapping[Path, bytes]) -> None:
    """Whenever this is interrupted, each path holds all of its old content or all of its new.

    None is replaced until all are on the disk. An `OSError` names the path, not its stand-in.
    """
    drafts = {path: path.with_name(f".{uuid.uuid4().hex[:12]}{UNFINISHED}") for path in files}
    try:
        for path, draft in drafts.items():
            with draft.open("xb") as stream:
                stream.write(files[path])
                stream.flush()
                os.fsync(stream.fileno())
            with suppress(OSError):  # A new file has no permissions to pass on.
                shutil.copymode(path, draft)
        for path, draft in drafts.items():
            _move(draft, path)
    except OSError as error:
        error.filename = str(path)
        raise
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _move(draft: Path, path: Path) -> None:
    for pause in (0.05, 0.2, 1.0):
        try:
            draft.replace(path)
            return
        except PermissionError:  # Windows refuses while a reader or a virus scan holds the file.
            time.sleep(pause)
    draft.replace(path)


def _behind_links(path: Path) -> Path:
    # Not `Path.resolve`, which raises on a loop of links.
    return Path(os.path.realpath(path))


def _is_file(path: Path, status: os.stat_result) -> bool:
    try:
        own = path.stat()
    except (OSError, ValueError):
        return False
    # Some network and cloud drives give every file the number 0.
    alike = own.st_ino or (own.st_size, own.st_mtime_ns) == (status.st_size, status.st_mtime_ns)
    return os.path.samestat(own, status) and bool(alike)


def _refusal(path: object, error: OSError) -> InputError:
    return InputError(
        f"Cannot write {path}: {error.strerror}. Close it if it is open, or choose another place."
    )
