"""The boxes of section 3 of Mark's paper, and the bounds on d that they give."""
