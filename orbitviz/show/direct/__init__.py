"""The director: whatever a script leaves unsaid, planned from what its run is like."""
