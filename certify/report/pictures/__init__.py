"""SVG pictures. They illustrate a proof and are no part of it, so they use floats."""
