"""One module for each topic, whose ``pose(dice)`` returns a ``Posed`` or raises ``Rejected``.

A seed gives the same problem in every release. So never change what a module throws, in which
order, or what it rejects; its wording may improve. The numbers come from the hand method that the
solution shows, and the tests confirm them with the solvers.
"""
