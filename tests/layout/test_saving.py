import os

import pytest

from linlay import InputError
from linlay.layout.saving import save_text, saving


def test_a_failure_leaves_the_old_file_and_no_draft(tmp_path):
    path = tmp_path / "result"
    path.write_text("old")

    def write_half():
        with saving(path) as file:
            file.write(b"half")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_half()
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


@pytest.mark.skipif(os.name != "posix", reason="needs links and modes")
def test_saving_through_a_link_keeps_the_link_and_the_mode(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(mode=0o600)
    link.symlink_to(target)
    save_text(link, "节点")
    assert link.is_symlink()
    assert (target.read_text("utf-8"), target.stat().st_mode & 0o777) == ("节点", 0o600)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        (".", "it is a folder"),
        ("missing/result", "there is no folder"),
        ("x" * 300, "cannot write"),
    ],
    ids=["folder", "no folder", "long name"],
)
def test_an_impossible_path_is_named(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        save_text(tmp_path / name, "text")
