"""Graphs in JSON and in pasted expressions, which are parsed to nested lists and maps first."""
