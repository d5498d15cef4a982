"""Overlays. Each is one function that becomes a method of `View`: it checks what it is given and
leaves the view a closure that draws primitives into a `Sketch`."""
