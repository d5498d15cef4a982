"""Forces other than gravity. Each module has the methods of `World` that add one, and its rows."""
