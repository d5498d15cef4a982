"""Many renders from one manifest: planned whole, run in parallel, and redone only if changed."""
