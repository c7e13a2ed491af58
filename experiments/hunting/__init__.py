"""Searching a class of graphs for one that has no layout."""
