"""The vocabulary: graphs, pages, layouts, constraints, conflict counts and the checker."""
