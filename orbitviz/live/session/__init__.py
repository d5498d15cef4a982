"""What a lecturer has set up: the scene, its values, the time and the view."""
