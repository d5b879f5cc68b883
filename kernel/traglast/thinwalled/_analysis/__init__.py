"""Solving a whole member, and reading its results.

The ``solver`` joins the ``general_solution`` of each stretch under the ``restraints``. A ``cut``
gives stresses and ``shear_flows``, and ``envelope`` combines load cases.
"""
