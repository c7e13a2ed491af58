"""Deciding whether a layout exists: shortcuts first, then a race of the engines."""
