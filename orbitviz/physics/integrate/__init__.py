"""Takes the bodies from start to end, through their events."""
