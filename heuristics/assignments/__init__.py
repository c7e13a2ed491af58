"""Page assignments: given the vertex order, put each edge on a stack or a queue."""
