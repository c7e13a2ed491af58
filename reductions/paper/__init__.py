"""The claims and reductions of de Col, Klute and Nöllenburg (GD 2019), and their extensions."""
