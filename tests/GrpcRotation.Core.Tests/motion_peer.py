"""Reads a line each of poses (x, y, z, w, x, y, z), their times and other times.

Prints SciPy's quaternion (w, x, y, z) at each of the other times, and then that of the mean.
"""

import sys

import numpy as np
from scipy.spatial.transform import Rotation, Slerp

poses, times, others = (np.array(line.split(), float) for line in sys.stdin)
rotations = Rotation.from_quat(poses.reshape(-1, 7)[:, [4, 5, 6, 3]])
for x, y, z, w in [*Slerp(times, rotations)(others).as_quat(), rotations.mean().as_quat()]:
    print(*(repr(float(value)) for value in (w, x, y, z)))
