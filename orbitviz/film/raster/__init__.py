"""The rasteriser: one primitive a file, each a `draw` function over compiled kernels."""
