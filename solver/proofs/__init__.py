"""Evidence for outsiders: DIMACS files, and DRAT proofs with their manifests."""
