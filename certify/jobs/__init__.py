"""Long runs over many lattices, on one machine or several."""
