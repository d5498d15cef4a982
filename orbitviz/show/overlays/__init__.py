"""Overlays. Each is a method of `View` that checks what it is given, and leaves the view a function
of a `Drawing`, just as a user's `view.draw` does. A module holds a group of them."""
