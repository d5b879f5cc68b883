"""A teacher's solution as an exercise: ``release`` makes it, and ``leaks`` checks it."""
