"""Learning platforms and CI services: one module for each that we write a file for.

``owners`` reads from an exported file's name who handed it in, for Moodle and Canvas. Both
hand their tables back as ``filled``.
"""
