"""One piece of code for floats and for SymPy values.

Read ``values`` (the checks), then ``arithmetic`` (the two ways to compute), and last
``rational_functions`` (what makes the exact way quick).
"""
