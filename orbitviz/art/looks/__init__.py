"""What bodies look like: maps for spheres, and icons."""
