import errno
import os
from pathlib import Path

import pytest

from novikov_widgets.render.files import atomic_path, make_folder


def write(path, text):
    with atomic_path(path) as temporary:
        temporary.write_text(text)


def test_file_appears_only_when_complete(tmp_path):
    target = tmp_path / "figure é.pdf"
    with atomic_path(str(target)) as temporary:
        temporary.write_text("new")
        assert temporary.suffix == ".pdf" and not target.exists()
    assert list(tmp_path.iterdir()) == [target] and target.read_text() == "new"


@pytest.mark.parametrize("trouble", [KeyboardInterrupt(), FileNotFoundError("no encoder")])
def test_failure_keeps_the_old_file_and_the_writers_error(tmp_path, trouble):
    target = tmp_path / "film.mp4"
    target.write_text("old")
    with pytest.raises(type(trouble)) as caught, atomic_path(target) as temporary:
        temporary.write_text("half")
        raise trouble
    assert caught.value is trouble
    assert list(tmp_path.iterdir()) == [target] and target.read_text() == "old"


@pytest.mark.skipif(os.name != "posix", reason="POSIX permissions and links")
def test_permissions_and_links_are_as_after_a_plain_write(tmp_path):
    plain, target, link = (tmp_path / name for name in ("plain", "target", "link"))
    plain.write_text("")
    write(target, "first")
    assert target.stat().st_mode == plain.stat().st_mode

    target.chmod(0o640)
    link.symlink_to(target)
    write(link, "second")
    assert link.is_symlink() and target.read_text() == "second"
    assert target.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("missing/a.png", "there is no folder"),
        ("file/a.png", "there is no folder"),
        ("folder", "it is a folder"),
        ("x" * 300 + ".png", "Choose another name"),
    ],
)
def test_bad_path_is_explained(tmp_path, name, reason):
    (tmp_path / "file").touch()
    (tmp_path / "folder").mkdir()
    with pytest.raises(OSError, match=reason) as caught:
        write(tmp_path / name, "text")
    assert str(tmp_path / name) in str(caught.value)
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["file", "folder"]


def test_read_only_file_is_not_replaced(tmp_path, monkeypatch):
    target = tmp_path / "a.png"
    target.write_text("old")
    monkeypatch.setattr(os, "access", lambda *_: False)  # Permissions do not bind root.
    with pytest.raises(PermissionError, match=r"a\.png': permission denied"):
        write(target, "new")
    assert target.read_text() == "old"


def test_full_disk_is_explained(tmp_path):
    with pytest.raises(OSError, match="the disk is full"), atomic_path(tmp_path / "a.png"):
        raise OSError(errno.ENOSPC, "No space left on device")


def test_make_folder(tmp_path):
    assert make_folder(str(tmp_path / "a" / "b")) == Path(tmp_path, "a", "b")
    (tmp_path / "a" / "b" / "file").touch()
    with pytest.raises(OSError, match="a file is in the way"):
        make_folder(tmp_path / "a" / "b" / "file")


@pytest.mark.parametrize("number", [errno.EACCES, errno.EBUSY])
def test_a_file_that_is_open_elsewhere_is_called_so(tmp_path, monkeypatch, number):
    def refuse(*_):
        raise OSError(number, os.strerror(number))

    (target := tmp_path / "a.pdf").write_text("old")
    monkeypatch.setattr(os, "replace", refuse)
    with pytest.raises(PermissionError, match=r"a\.pdf': it is locked, or open in another program"):
        write(target, "new")
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]
