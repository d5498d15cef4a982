"""The rasteriser: one primitive a file, each a `draw` function over compiled kernels.

Kernels work on blocks of 4 by 4 pixels (`lanes`), kept in sparse layers (`layers`). Where one
passes `whole(CONSTANT)`, it is to stop numba from compiling the callee again for each value.
"""
