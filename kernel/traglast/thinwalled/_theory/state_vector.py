"""The state vector of a bar, in Rubin's order: entries k and 13 - k do work on each other."""

import numpy as np

STATE = ("u", "w", "w'", "v", "v'", "theta", "theta'", "Mw", "MT", "Mz", "Qy", "My", "Qz", "N")
U, W, DW, V, DV, THETA, DTHETA, MW, MT, MZ, QY, MY, QZ, N = range(14)

# Each group follows the columns (1, z, y, omega) of the matrix A, or the last three of them.
NORMAL, SHEAR = [N, MY, MZ, MW], [QZ, QY, MT]
AXIAL, LATERAL = [U, DW, DV, DTHETA], [W, V, THETA]
AXIAL_SIGNS = np.array([1.0, -1, -1, -1])  # U = u - z w' - y v' - omega theta'
