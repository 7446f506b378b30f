"""The views of the chapters. Each is a function that returns a View."""

from .chapters import views as _gathered

globals().update(_gathered())
__all__ = sorted(_gathered())
