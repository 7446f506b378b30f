"""What the chapters use to check theorems and exercises, and the `novikov-course` command."""

from .checks import CheckFailed, check, check_positive, expect_failure
from .exercise import check_exercise
from .progress import show_progress

__all__ = [
    "CheckFailed",
    "check",
    "check_exercise",
    "check_positive",
    "expect_failure",
    "show_progress",
]
