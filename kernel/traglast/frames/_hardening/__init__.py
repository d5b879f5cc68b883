"""Frames of hardening steel.

Read ``yielding_zones``, then the ``solver``, and last the hand method of ``corrections``.
"""
