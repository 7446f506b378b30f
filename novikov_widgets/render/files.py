"""Write a file whole or not at all."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


@contextmanager
def atomic_path(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield an empty temporary file that takes the place of `path` if the block succeeds.

    The temporary lies beside `path` and has the same suffix, so writers that choose a format by
    the ending work on it. After an error or an interrupt, `path` is as it was and the temporary
    is gone. A new file gets the usual permissions; a replaced one keeps its own, and a symbolic
    link is written through. A place that cannot be written raises an `OSError` that says why.
    """
    shown = Path(os.path.expanduser(path))
    target = Path(os.path.realpath(shown))
    temporary = target.with_name(f".partial-{secrets.token_hex(6)}{target.suffix}")
    try:
        try:
            _require_replaceable(target)
            # Not tempfile: its files are private to their owner, whatever the umask says.
            temporary.touch(exist_ok=False)
        except OSError as error:
            raise _explained(error, shown) from None
        try:
            yield temporary
            with temporary.open("rb+") as written:
                os.fsync(written.fileno())
            with suppress(OSError):  # A new file, or a file system without permissions.
                shutil.copymode(target, temporary)
            _replace(temporary, target, shown)
        except OSError as error:
            if error.errno == errno.ENOSPC or str(error.filename) == str(temporary):
                raise _explained(error, shown) from None
            raise
    finally:
        with suppress(OSError):
            temporary.unlink()


def make_folder(path: str | os.PathLike[str]) -> Path:
    """Make the folder `path` with its parents, or raise an `OSError` that says why not."""
    folder = Path(os.path.expanduser(path))
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        in_the_way = isinstance(error, FileExistsError | NotADirectoryError)
        reason = "a file is in the way" if in_the_way else str(error.strerror).lower()
        raise type(error)(
            f"Cannot make the folder '{folder}': {reason}. Choose another folder."
        ) from None
    return folder


def _replace(temporary: Path, target: Path, shown: Path) -> None:
    try:
        os.replace(temporary, target)
    except OSError as error:
        # The folder took the temporary, so it is the file that refuses: Windows locks an open one.
        if isinstance(error, PermissionError) or error.errno in {errno.EBUSY, errno.ETXTBSY}:
            raise PermissionError(
                f"Cannot write '{shown}': it is locked, or open in another program. "
                "Close it there, or choose another name."
            ) from None
        raise


def _require_replaceable(target: Path) -> None:
    # A rename would replace a read-only file without a word, where open() refuses.
    if target.is_dir():
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "permission denied, as it is read-only or locked")


def _explained(error: OSError, path: Path) -> OSError:
    """The same kind of error, naming the user's file instead of the temporary."""
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        advice = f"there is no folder '{path.parent}'. Make it first, or choose another folder."
    elif isinstance(error, IsADirectoryError):
        advice = "it is a folder. Give the name of a file."
    elif error.errno == errno.ENOSPC:
        advice = "the disk is full. Free some space, or choose another folder."
    else:
        advice = f"{str(error.strerror).lower()}. Choose another name or a folder you can write to."
    return type(error)(f"Cannot write '{path}': {advice}")
