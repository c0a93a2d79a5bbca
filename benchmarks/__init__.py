"""Times and memory. Run `python -m benchmarks` in a clone; the results are in the docs."""
