"""What a batch leaves beside its films."""
