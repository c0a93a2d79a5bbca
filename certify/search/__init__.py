"""The segment method. Floats guide it; the checker's kernel confirms what it finds."""
