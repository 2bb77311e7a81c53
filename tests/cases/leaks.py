"""A thousand contexts and resizes, after which the heap and the GL objects must be as before."""

import matrix

CASES = []
matrix.add(CASES, "costs", ["compat"], matrix.TWO, "heap_and_*", spies=["spy", "heap_spy"])
