"""Running one job on a stream of inputs, here or on a cluster, with results that resume."""
