"""What a world is made of, with no integration: bodies, orbits, triggers and the set-up."""
