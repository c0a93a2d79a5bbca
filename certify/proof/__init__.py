"""Witnesses for the two verdicts, and the certificates that record them."""
