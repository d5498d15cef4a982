"""All the compiled code of the physics, and the tables that it reads."""
