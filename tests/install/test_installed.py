"""Each way of installing, in a new environment, as far as running the first chapter."""

import json
import os
import shutil
import subprocess
import sys
import urllib.error
import venv
import zipfile
from pathlib import Path

import pytest
from install.lab import running_lab

pytestmark = pytest.mark.network

ROOT = Path(__file__).parents[2]
FIRST = "00_start_here.ipynb"
SCRIPTS = "Scripts" if os.name == "nt" else "bin"


def run(*command, cwd=None):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def copy_project(target):
    clutter = shutil.ignore_patterns(
        ".*", "__pycache__", "node_modules", "build", "dist", "novikov-course"
    )
    return shutil.copytree(ROOT, target, ignore=clutter)


def notebooks_in(folder):
    return {path.name: path.read_bytes() for path in folder.glob("*.ipynb")}


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    project = copy_project(tmp_path_factory.mktemp("wheel") / "project")
    (project / "notebooks" / "Untitled.ipynb").write_text("{}")
    # `build` makes the wheel from the source distribution, and so tries both.
    run(sys.executable, "-m", "build", cwd=project)
    (built,) = (project / "dist").glob("*.whl")
    return str(built)


@pytest.fixture
def git_url(tmp_path):
    project = copy_project(tmp_path / "repository")
    settings = ["-c", "user.name=test", "-c", "user.email=test@invalid", "-c", "commit.gpgsign=no"]
    for command in (["init"], ["add", "."], ["commit", "--message", "Snapshot"]):
        run("git", *settings, *command, cwd=project)
    return f"git+{project.as_uri()}"


def assert_first_chapter_runs(lab, folder, environment):
    with pytest.raises(urllib.error.HTTPError, match="403"):
        lab.request("api/contents", token=False)
    assert lab.info["hostname"] == "localhost"
    assert Path(lab.info["root_dir"]).samefile(folder)

    cells = lab.request(f"api/contents/{FIRST}")["content"]["cells"]
    sources = [cell["source"] for cell in cells if cell["cell_type"] == "code"]
    assert any("novikov_widgets" in source for source in sources)
    where = "import json, sys, novikov_widgets as p; print(json.dumps([sys.prefix, p.__file__]))"
    prefix, package = json.loads(lab.execute(FIRST, [*sources, where]).splitlines()[-1])
    assert Path(prefix).samefile(environment)
    return Path(package).resolve()


def test_wheel_holds_the_package_and_the_course_and_nothing_else(wheel):
    with zipfile.ZipFile(wheel) as archive:
        found = {name for name in archive.namelist() if ".dist-info/" not in name}
    for_jupyter = {name for name in found if ".data/data/share/jupyter/labextensions/" in name}
    assert any(name.endswith("/novikov-widgets/entry.js") for name in for_jupyter)
    found -= for_jupyter
    package = {
        path.relative_to(ROOT).as_posix()
        for path in (ROOT / "novikov_widgets").rglob("*")
        if path.suffix in {".py", ".js", ".css", ".html", ".json"}
    }
    course = {f"novikov_widgets/notebooks/{name}" for name in notebooks_in(ROOT / "notebooks")}
    assert package | course <= found
    assert {name for name in found if name.endswith(".ipynb")} == course
    assert all(name.startswith("novikov_widgets/") for name in found)


@pytest.mark.parametrize("source", ["wheel", "git_url"])
def test_pip_install_then_novikov_course(source, request, tmp_path):
    environment = tmp_path / "new environment"
    venv.create(environment, with_pip=True, symlinks=os.name != "nt")
    pip = [environment / SCRIPTS / "python", "-m", "pip"]
    run(*pip, "install", "--no-compile", request.getfixturevalue(source))
    command = environment / SCRIPTS / "novikov-course"
    assert run(command, "--version").startswith("novikov-course ")

    folder = tmp_path / "cours d'été à Linköping"
    with running_lab([command, folder.name], tmp_path, cwd=tmp_path) as lab:
        assert notebooks_in(folder) == notebooks_in(ROOT / "notebooks")
        package = assert_first_chapter_runs(lab, folder, environment)
    assert package.is_relative_to(environment.resolve())
    shutil.rmtree(environment)


def test_run_py_in_a_fresh_checkout(tmp_path):
    project = copy_project(tmp_path / "mon dépôt")
    with running_lab([sys.executable, project / "run.py"], tmp_path, cwd=tmp_path) as lab:
        package = assert_first_chapter_runs(lab, project / "novikov-course", project / ".venv")
    assert package.parents[1].samefile(project)
    shutil.rmtree(project / ".venv")
