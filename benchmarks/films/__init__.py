"""The reference film, as the users of each tool would write it: `python -m … OUT SECONDS`."""
