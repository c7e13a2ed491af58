"""Running engines side by side: their table, time shares, cases, checkpoints and statistics."""
