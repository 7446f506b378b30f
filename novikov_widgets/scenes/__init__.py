"""What a picture is made of, as plain data: marks in panels in a scene. See `view`."""

from .clock import Clock
from .marks import Area, Arrows, Curve, HeatMap, Mark, Moving, Peaks, Points, Rule, Text, Wave
from .scene import Axis, Panel, Scene

__all__ = [
    "Area",
    "Arrows",
    "Axis",
    "Clock",
    "Curve",
    "HeatMap",
    "Mark",
    "Moving",
    "Panel",
    "Peaks",
    "Points",
    "Rule",
    "Scene",
    "Text",
    "Wave",
]
