"""What all explorers share.

Read ``controls`` and ``explorer``, then the ``widgets`` that show one. The ``canvas`` turns strokes
into data, which ``view`` sends to the browser and ``view.js`` paints. ``viewer_3d`` shows a scene,
and ``still`` and ``film`` make the pictures for readers without a kernel.
"""
