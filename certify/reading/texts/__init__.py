"""A whole text: which lines are code, what they define, and what its remarks say."""
