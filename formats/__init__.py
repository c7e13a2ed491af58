"""Reading and writing graphs, orders, layouts and constraints."""
