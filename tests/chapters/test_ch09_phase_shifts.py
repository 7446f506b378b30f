"""The views of chapter 09 show what they say."""

from novikov_widgets.chapters import ch09_phase_shifts as chapter
from novikov_widgets.scenes import Clock


def test_the_slower_peakon_is_not_shifted_at_the_ratio_three():
    assert chapter.shift_curves.draw(Clock(), 3).caption.endswith("by 0.0000.")
