"""Keeps a page's VPython objects in step with the pictures."""
