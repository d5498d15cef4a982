"""How large a world and its run may be."""

MAX_BODIES = 500
MAX_GRAINS = 200_000
MAX_PIECES = 1_000_000  # of an extended body, or pairs of them between two
MAX_STEPS = 5_000_000  # the default of `max_steps`
MAX_BYTES = 10**9  # of stored paths: once for the bodies, and once for all the swarms
MODEST_BYTES = 2 * 10**8  # swarms that would need more keep fewer knots
