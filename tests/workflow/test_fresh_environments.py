"""Installs from the pins, so these need the package index. Run by `make test-install`."""

import os
import sys
import venv

import pytest
import yaml

from runs import ROOT, SIGNS, run, write_overlay

pytestmark = pytest.mark.install


@pytest.fixture(scope="module")
def pinned(tmp_path_factory):
    """The bin folder of an environment with exactly the conda file's pins."""
    home = tmp_path_factory.mktemp("pinned")
    dependencies = yaml.safe_load((ROOT / "envs/resense.yaml").read_text())["dependencies"]
    (home / "pins.txt").write_text("\n".join(dependencies[-1]["pip"]))
    venv.create(home, symlinks=True)
    pip = (sys.executable, "-m", "pip", "--python", home / "bin/python")
    run(home, "install", "--no-deps", "--requirement", "pins.txt", command=pip)
    run(home, "check", command=pip)
    return home / "bin"


def test_the_conda_pins_alone_run_the_workflow(pinned, folder):
    run(folder, "-c", "import resense", command=(pinned / "python",), succeeds=False)
    convex = SIGNS | {"decoder": "one_bit_lp"}
    overlay = write_overlay(
        folder, {"papers": ["rop"], "scale": "smoke", "solver": "cvxpy"}, lp=convex
    )
    arguments = ("--snakefile", ROOT / "Snakefile", "--configfile", overlay, "--cores", "2")
    run(
        folder,
        *arguments,
        command=(pinned / "snakemake",),
        env=os.environ | {"PATH": f"{pinned}:/usr/bin:/bin"},
    )
    assert (folder / "figures/smoke/report.html").is_file()


def test_an_install_from_git_runs_in_an_empty_folder(pinned, folder):
    pip = (sys.executable, "-m", "pip", "--python", pinned / "python")
    run(folder, "install", f"git+{ROOT.as_uri()}", command=pip)
    try:
        run(folder, "--config", "scale=smoke", "papers=rop", command=(pinned / "resense",))
    finally:
        run(folder, "uninstall", "--yes", "resense", command=pip)
    assert "Centroids among the sketches" in (folder / "figures/smoke/report.html").read_text()
