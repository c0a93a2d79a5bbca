"""A static site of a folder of certificates."""
