"""The irrational numbers that a source names, and the ring that they settle on."""
