"""Paths, and writing a file so that it is never half written."""

import contextlib
import errno
import os
import secrets
import stat
from pathlib import Path

FilePath = str | os.PathLike[str]


def spelled(path: FilePath) -> str:
    """The path as the library should get it, to which a lone dash would mean standard input."""
    text = os.fsdecode(path)
    return "./-" if text == "-" else text


def write_atomically(path: FilePath, content: bytes) -> None:
    """Replaces the file at the end of any links, or leaves it as it was. A stream is written to."""
    if not os.path.basename(path):
        raise IsADirectoryError(errno.EISDIR, "the path names a folder", os.fspath(path))
    try:
        old = os.stat(path)
    except FileNotFoundError:
        old = None
    if old is not None and not stat.S_ISREG(old.st_mode):
        Path(path).write_bytes(content)
        return
    # A rename needs no right to the file that it replaces, and root needs none to open it.
    if old is not None and not (old.st_mode & 0o222 and os.access(path, os.W_OK)):
        raise PermissionError(errno.EACCES, "the file is read-only", os.fspath(path))
    try:
        replace(Path(os.path.realpath(path)), content, old)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None


def replace(target: Path, content: bytes, old: os.stat_result | None) -> None:
    draft = target.with_name(f".meshcert-{secrets.token_hex(8)}")
    try:
        with draft.open("xb") as file:
            if old is not None:
                with contextlib.suppress(OSError):
                    os.chown(draft, -1, old.st_gid)
                    os.chown(draft, old.st_uid, -1)
                draft.chmod(stat.S_IMODE(old.st_mode))
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
