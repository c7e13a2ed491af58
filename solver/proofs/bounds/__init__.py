"""Writing the certificate of a lower bound on the conflicts; start reading at ``export``."""
