"""The files inside a zip that are worth reading."""

from pathlib import PurePosixPath

from irridesk._contract.file import File
from irridesk._files.archives import open_archive
from irridesk._land.limits import MAX_UNPACKED_BYTES


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def members_of(file: File) -> dict[PurePosixPath, File]:
    """By their paths in lower case, without folders or what macOS adds."""
    archive = open_archive(file, MAX_UNPACKED_BYTES)
    paths = {name: PurePosixPath(name.replace("\\", "/")) for name in archive.namelist()}
    return {
        PurePosixPath(str(path).lower()): File(path.name, archive.read(name))
        for name, path in paths.items()
        if path.suffix and "__MACOSX" not in path.parts and not path.name.startswith(".")
    }


def projection_beside(path: PurePosixPath, members: dict[PurePosixPath, File]) -> str:
    """The text of a member's .prj file, if it has one."""
    found = members.get(path.with_suffix(".prj"))
    return found.content.decode("utf-8-sig", "replace").strip("\0 \r\n") if found else ""
