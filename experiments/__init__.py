"""Work on many graphs: batches, gap studies and the heuristics experiment."""
