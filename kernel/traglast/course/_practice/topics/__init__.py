"""One module for each topic, whose ``pose(dice)`` returns a ``Posed`` or raises ``Rejected``.

It draws a system, states it, has its namesake in ``workings`` solve it, and asks the questions.
A seed gives the same problem in every release. So never change what is thrown, in which order, or
what either module rejects; the wording may improve.
"""
