"""One reader for each graph format with a grammar of its own."""
