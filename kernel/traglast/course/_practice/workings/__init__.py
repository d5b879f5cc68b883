"""The hand calculation of each topic, which gives both its keys and its worked solution.

Each writes into a ``Working``, and raises ``Rejected`` where a pencil would not get through. Where
the kernel derives a formula, it is ``put`` in from there; where the kernel writes out a method for
a model, that is quoted. The tests confirm the keys with the solvers.
"""
