"""What the library logs."""

CASES = []
