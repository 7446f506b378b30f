"""The subcommands of `novikov-course`: lecture, figures and progress."""

import argparse
from pathlib import Path

from . import figures
from .jupyter import serve_lecture, split_arguments
from .workspace import course_notebooks, default_folder


def lecture(arguments: list[str]) -> None:
    """Show the lecture demonstrations in a browser, one to a screen."""
    parser = argparse.ArgumentParser(
        prog="novikov-course lecture",
        description=lecture.__doc__,
        epilog="Other options go to Voilà, such as --port 9000, --no-browser or --theme=dark.",
    )
    parser.add_argument(
        "notebook", nargs="?", type=Path, help="a lecture of your own (default: the course's)"
    )
    ours, for_voila = split_arguments(arguments, {"-h", "--help"})
    notebook = parser.parse_args(ours).notebook or course_notebooks() / "lecture.ipynb"
    if notebook.suffix != ".ipynb" or not notebook.is_file():
        raise ValueError(
            f"'{notebook}' is not a notebook that exists. Name an .ipynb file, or leave it out."
        )
    print("Starting the lecture. If no browser opens, use the link below. Ctrl-C stops it.")
    serve_lecture(notebook, for_voila)


def remake_figures(arguments: list[str]) -> None:
    """Remake the figures of the course, from the code in its notebooks."""
    parser = argparse.ArgumentParser(
        prog="novikov-course figures", description=remake_figures.__doc__
    )
    parser.add_argument("folder", metavar="DIR", nargs="?", help="where to write them")
    parser.add_argument(
        "--format",
        action="append",
        choices=figures.FORMATS,
        type=str.lower,
        help="the kind of file (default: pdf); give it again for a second kind",
    )
    parser.add_argument(
        "--only",
        action="append",
        default=[],
        metavar="NAME",
        help="a figure's name, a chapter's number, or a pattern such as '*shift*'; may be repeated",
    )
    parser.add_argument("--dpi", type=int, default=300, help="for png, 30 to 1200 (default: 300)")
    parser.add_argument("--list", action="store_true", help="print the names, and write nothing")
    options = parser.parse_args(arguments)
    if not 30 <= options.dpi <= 1200:
        parser.error(f"--dpi {options.dpi} is out of range; choose from 30 to 1200")

    notebooks = course_notebooks()
    names = figures.choose(notebooks, options.only)
    if options.list:
        print(*names, sep="\n")
        return
    if not options.folder:
        parser.error("name the folder DIR to write to, or give --list")
    formats = list(dict.fromkeys(options.format or ["pdf"]))
    files = figures.remake(notebooks, Path(options.folder), names, formats, options.dpi)
    print(f"Wrote {len(files)} file(s) and {figures.MANIFEST} in {options.folder}")
    if left_out := len(names) * len(formats) - len(files):
        print(f"Left out {left_out} film(s) of figures in which nothing moves.")


def progress(arguments: list[str]) -> None:
    """List the exercises that you have solved."""
    parser = argparse.ArgumentParser(prog="novikov-course progress", description=progress.__doc__)
    add_working_folder(parser)
    folder = parser.parse_args(arguments).folder
    from .progress import show_progress

    show_progress(folder)


def add_working_folder(parser: argparse.ArgumentParser) -> None:
    """The optional DIR that opening the course and `progress` both take."""
    parser.add_argument(
        "folder",
        metavar="DIR",
        nargs="?",
        default=default_folder(),
        help="the working folder (default: ./novikov-course, or . if that is one already)",
    )
