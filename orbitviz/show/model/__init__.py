"""What a show is about, with no drawing: places, frames, styles, time, readings and numbers."""
