"""All that an overlay may touch: its view's state, the drawing context, curves and meshes."""
