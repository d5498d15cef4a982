"""Bodies, forces, the integrator and its results. Imports no other layer."""
