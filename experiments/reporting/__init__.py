"""From the rows of batches to tables and figures."""
