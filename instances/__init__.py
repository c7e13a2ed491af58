"""Named graphs and random generators."""
