"""The experiment of de Col, Klute and Nöllenburg (GD 2019): its design, figures and findings."""
