"""Opening a zip file that may be damaged, or may unpack to far more than it seems."""

import io
import zipfile
import zlib
from collections.abc import Iterable
from pathlib import PurePosixPath

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._files.text import check_size

MAX_MEMBERS = 10_000
MAX_UNPACKED_BYTES = 50_000_000

_CHUNK = 1 << 16
# Python cannot bound how much of a bzip2 or LZMA member it unpacks at a time.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, OverflowError, RuntimeError)


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_workbook(members: Iterable[PurePosixPath]) -> bool:
    """Whether a zip with these `members_of` is itself one file, an .xlsx or an .ods."""
    return any(str(path) in ("[content_types].xml", "content.xml") for path in members)


def members_of(file: File, max_unpacked: int) -> dict[PurePosixPath, File]:
    """By their paths in lower case, without folders or what macOS adds."""
    archive = open_archive(file, max_unpacked)
    paths = {name: PurePosixPath(name.replace("\\", "/")) for name in archive.namelist()}
    return {
        PurePosixPath(str(path).lower()): File(path.name, archive.read(name))
        for name, path in paths.items()
        if path.suffix and "__MACOSX" not in path.parts and not path.name.startswith(".")
    }


def open_archive(file: File, max_unpacked: int) -> zipfile.ZipFile:
    """An archive in memory whose members are sound and hold at most `max_unpacked` bytes in all.

    Reading a member cannot fail. Members' names are the user's: never use one as a path.
    """
    return zipfile.ZipFile(unpacked_copy(file, max_unpacked))


def unpacked_copy(file: File, max_unpacked: int) -> io.BytesIO:
    """The same archive without compression, so that no later read can swell."""
    check_size(len(file.content), file.name)
    copy = io.BytesIO()
    try:
        with zipfile.ZipFile(io.BytesIO(file.content)) as source:
            members = {member.filename: member for member in source.infolist() if member.filename}
            _check_members(list(members.values()), file.name, max_unpacked)
            with zipfile.ZipFile(copy, "w") as target:
                for name, member in members.items():
                    # A read in chunks stops at the stated size, even if the header lies.
                    with source.open(member) as packed, target.open(name, "w") as unpacked:
                        while chunk := packed.read(_CHUNK):
                            unpacked.write(chunk)
    except InputError:
        raise
    except (*_DAMAGE, ValueError):
        raise InputError(
            f"{file.name} is damaged, has a password, or is another kind of file. Save it again."
        ) from None
    return copy


def _check_members(members: list[zipfile.ZipInfo], name: str, max_unpacked: int) -> None:
    if len(members) > MAX_MEMBERS:
        raise InputError(f"{name} holds more than the limit of {MAX_MEMBERS:,} files.")
    if sum(member.file_size for member in members) > max_unpacked:
        raise InputError(
            f"{name} unpacks to more than the limit of {max_unpacked / 1e6:g} MB. "
            "Remove what is not needed."
        )
    if any(member.compress_type not in _METHODS for member in members):
        raise InputError(f"{name} is packed in an unusual way. Save it as an ordinary zip file.")
