"""What a scene is, and how one is found and loaded."""
