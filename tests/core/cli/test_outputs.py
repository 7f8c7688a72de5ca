"""No command writes over an input, or leaves half a file."""

import errno
import os
import shutil
import stat

import pytest


@pytest.fixture
def project(desk, root):
    """A network whose table of pipes has the name of one of its results."""
    folder = desk / "farm"
    folder.mkdir()
    for name in ("nodes", "pipes", "outlets"):
        shutil.copy(root / f"sample_data/network/ismailia-{name}.csv", folder / f"{name}.in")
    (folder / "pipes.in").rename(folder / "pipes.csv")
    (folder / "net.toml").write_text(
        'designer = "network"\n[inputs]\nmethod = "evaluate"\npump_head = 80\n'
        'nodes = "nodes.in"\npipes = "pipes.csv"\noutlets = "outlets.in"',
        encoding="utf-8",
    )
    return folder


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def refuses(irridesk, desk, line, words):
    before = contents(desk)
    ran = irridesk(line)
    assert (ran.status, ran.out) == (2, "")
    assert words in ran.err
    assert contents(desk) == before


def link(path, target):
    try:
        path.symlink_to(target)
    except OSError:
        pytest.skip("this account may not make symbolic links")


@pytest.mark.parametrize("out", ["farm", "./farm/.", "new/../farm", "../{desk}/farm"])
def test_out_spares_the_scenarios_table_by_any_path(irridesk, desk, project, out):
    line = f"run farm/net.toml --out {out.format(desk=desk.name)}"
    refuses(irridesk, desk, line, "it is the input pipes.csv")


@pytest.mark.parametrize("kind", ["folder link", "file link", "hard link"])
def test_out_spares_the_scenarios_table_behind_a_link(irridesk, desk, project, kind):
    if kind == "folder link":
        link(desk / "out", project)
    else:
        (desk / "out").mkdir()
        make = link if kind == "file link" else type(desk).hardlink_to
        make(desk / "out/checks.csv", project / "pipes.csv")
    refuses(irridesk, desk, "run farm/net.toml --out out", "it is the input pipes.csv")


def test_out_spares_a_table_given_by_set_and_the_one_that_it_stands_in_for(irridesk, desk, project):
    shutil.copy(project / "pipes.csv", desk / "checks.csv")
    line = "run farm/net.toml --set pipes=checks.csv --out"
    refuses(irridesk, desk, f"{line} .", "it is the input checks.csv")
    refuses(irridesk, desk, f"{line} farm", "it is the input pipes.csv")


def test_the_scenario_and_its_site_are_inputs_too(irridesk, desk):
    (desk / "result.json").write_text('designer = "kit"\nsite = "site.html"', encoding="utf-8")
    (desk / "site.html").write_text("[site.field]\nlength = 50", encoding="utf-8")
    refuses(irridesk, desk, "run result.json --out .", "it is the input result.json")
    line = "compare kit.toml result.json --report a.zip --report site.html"
    refuses(irridesk, desk, line, "it is the input site.html")


def test_out_beside_the_inputs_replaces_its_own_earlier_files(irridesk, desk):
    irridesk("run dear.toml --out .")
    before = contents(desk)
    assert irridesk("run kit.toml --out .").status == 0
    assert contents(desk).keys() == before.keys()
    assert b"Investment,1000," in (desk / "results.csv").read_bytes()


@pytest.mark.parametrize(
    "line", ["run {} --out out", "compare {} --report out/a.html --report out/b.zip"]
)
def test_a_disk_that_fills_leaves_every_old_file_and_no_other(irridesk, desk, monkeypatch, line):
    assert irridesk(line.format("kit.toml")).status == 0
    room = iter([True, False])

    def fsync(descriptor):
        if not next(room):
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fsync)
    refuses(irridesk, desk, line.format("dear.toml"), "No space left on device")


def test_one_report_that_cannot_be_written_stops_the_others(irridesk, desk):
    (desk / "b.zip").mkdir()
    refuses(irridesk, desk, "compare kit.toml --report a.html --report b.zip", "b.zip: it is a")


def test_a_replaced_report_keeps_its_link_and_its_permissions(irridesk, desk):
    (desk / "real.html").write_bytes(b"old")
    (desk / "real.html").chmod(0o600)
    mode = stat.S_IMODE((desk / "real.html").stat().st_mode)
    link(desk / "a.html", desk / "real.html")
    assert irridesk("compare kit.toml --report a.html").status == 0
    assert (desk / "a.html").is_symlink()
    assert b"Plain kit" in (desk / "real.html").read_bytes()
    assert stat.S_IMODE((desk / "real.html").stat().st_mode) == mode
