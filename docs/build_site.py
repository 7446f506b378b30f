"""Build the course as a static web site: python3 run.py site DIR"""

import argparse
import json
import os
import shutil
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from sphinx.cmd.build import build_main
from website import SiteError, audit, notebooks, pages

ROOT = Path(__file__).resolve().parent.parent
RECORD = ".novikov-site.json"
MOST_KERNELS = 4


def build(root: Path, folder: Path, only: list[str]) -> None:
    """Make the site of the repository `root`. After a failure the folder is as it was."""
    earlier = files_of_earlier_site(folder)
    paths = notebooks.find(root)
    to_run = notebooks.choose(paths, only)
    with tempfile.TemporaryDirectory() as temporary:
        source, site = Path(temporary, "source"), Path(temporary, "site")
        pool = ProcessPoolExecutor(min(os.cpu_count() or 1, MOST_KERNELS))
        try:
            jobs = [pool.submit(notebooks.stage, p, source, site, p in to_run) for p in paths]
            pages.stage(root, paths, source, site)
            for job in jobs:
                print(job.result(), flush=True)
        finally:
            pool.shutdown(cancel_futures=True)
        run_sphinx(root, source, site)
        if faults := audit.faults(site):
            raise SiteError("\n".join(faults))
        install(site, folder, earlier)


def run_sphinx(root: Path, source: Path, site: Path) -> None:
    print("Setting the pages.", flush=True)
    settings = ["-c", ROOT / "docs/website", "-d", source.parent / "cache", "-D", f"root={root}"]
    if build_main(list(map(str, ["-q", "-W", "--keep-going", *settings, source, site]))):
        raise SiteError("The pages have the faults that are listed above.")


def files_of_earlier_site(folder: Path) -> list[Path]:
    """What a build may remove from the folder. One that holds anything but a site is refused."""
    try:
        listed = json.loads((folder / RECORD).read_text("utf-8"))["files"]
        return [folder / name for name in listed if folder in (folder / name).resolve().parents]
    except (OSError, ValueError, KeyError, TypeError):
        # Hidden files are let be, so that the site can go into an empty git repository.
        if folder.exists() and (not folder.is_dir() or any(folder.glob("[!.]*"))):
            raise SiteError(
                f"{folder} is neither an empty folder nor a site built earlier. Name a new folder."
            ) from None
    if not os.access(next(each for each in (folder, *folder.parents) if each.exists()), os.W_OK):
        raise SiteError(f"{folder} cannot be written. Name another folder.")
    return []


def install(site: Path, folder: Path, earlier: list[Path]) -> None:
    (site / ".nojekyll").touch()  # or GitHub Pages hides the folders that start with "_"
    names = sorted(p.relative_to(site).as_posix() for p in site.rglob("*") if p.is_file())
    folder.mkdir(parents=True, exist_ok=True)
    for path in earlier:
        path.unlink(missing_ok=True)
    (folder / RECORD).write_text(json.dumps({"version": 1, "files": names}, indent=0), "utf-8")
    shutil.copytree(site, folder, dirs_exist_ok=True)


def main() -> None:
    parser = argparse.ArgumentParser("python3 run.py site", description="Build the web site.")
    parser.add_argument("folder", metavar="DIR", type=Path, help="new, empty, or an earlier site")
    parser.add_argument(
        "--only",
        action="append",
        default=[],
        metavar="NAME",
        help="run only this notebook, such as 04 or projects; the others show their stored stills",
    )
    parser.add_argument("--root", type=Path, default=ROOT, help="another copy of the repository")
    arguments, start = parser.parse_args(), time.perf_counter()
    folder = arguments.folder.expanduser().resolve()
    try:
        build(arguments.root.resolve(), folder, arguments.only)
    except (SiteError, OSError) as error:
        sys.exit(f"{error}\nThe site was not built.")
    size = sum(path.stat().st_size for path in files_of_earlier_site(folder))
    print(
        f"{size / 1e6:.0f} MB in {time.perf_counter() - start:.0f} s. Open {folder / 'index.html'}"
    )


if __name__ == "__main__":
    main()
