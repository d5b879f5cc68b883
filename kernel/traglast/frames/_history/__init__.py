"""The elastic-plastic way to collapse, and back.

``cycle`` follows a ``path`` from event to event. It watches the points of a ``grid``, finds which
of them flow by ``complementarity``, and keeps an ``event_log``.
"""
