"""Reads lines of "FORMAT VALUES..." and prints each rotation's quaternion (w, x, y, z) as a peer understands it.

Usage: peers.py scipy | peers.py reference FOLDER
"""

import sys


def by_scipy(name, degrees, values):
    import numpy as np
    from scipy.spatial.transform import Rotation

    values = np.array(values)
    if name.startswith("euler"):
        axes = name[-3:].upper() if "intrinsic" in name else name[-3:]
        rotation = Rotation.from_euler(axes, values, degrees=degrees)
    else:
        rotation = {
            "matrix": lambda: Rotation.from_matrix(values.reshape(3, 3)),
            "rotation-vector": lambda: Rotation.from_rotvec(values, degrees=degrees),
            "mrp": lambda: Rotation.from_mrp(values),
            "quaternion-xyzw": lambda: Rotation.from_quat(values),
        }[name]()
    x, y, z, w = rotation.as_quat()
    return [repr(float(v)) for v in (w, x, y, z)]


def by_reference(name, degrees, values):
    import reference
    from mpmath import atan, mpf, nstr, pi

    unit = pi / 180 if degrees else mpf(1)
    if name.startswith("euler"):
        q = reference.from_euler(name[-3:], [v * unit for v in values], "intrinsic" in name)
    elif name == "unity-euler":
        q = reference.from_euler("zxy", [values[i] * unit for i in (2, 0, 1)], False)
    elif name == "unreal-rotator":
        q = reference.from_euler("zyx", [values[1] * unit, -values[0] * unit, -values[2] * unit], True)
    elif name.startswith("6d") or name == "matrix-3x2":
        if name == "matrix-3x2":
            values = [*values[::2], *values[1::2]]
        a = reference.unit(values[:3])
        along = sum(u * v for u, v in zip(a, values[3:]))
        b = reference.unit([v - along * u for u, v in zip(a, values[3:])])
        axes = [a, b, [a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3)]]
        q = reference.from_matrix([v for line in (axes if name == "6d-rows" else zip(*axes)) for v in line])
    elif name.startswith("matrix"):
        stride = 3 if len(values) == 9 else 4
        down, across = (1, stride) if "column" in name else (stride, 1)
        q = reference.from_matrix([values[r * down + c * across] for r in range(3) for c in range(3)])
    else:
        q = {
            "axis-angle": lambda: reference.from_axis_angle(values[:3], values[3] * unit),
            "rotation-vector": lambda: reference.from_rotation_vector([v * unit for v in values]),
            "mrp": lambda: reference.from_axis_angle(
                values if any(values) else [1, 0, 0], 4 * atan(reference.norm(values))),
            "quaternion-wxyz": lambda: reference.unit(values),
            "quaternion-xyzw": lambda: reference.unit(values[3:] + values[:3]),
        }[name]()
    return [nstr(v, 34) for v in q]


sys.path += sys.argv[2:]
read = {"scipy": by_scipy, "reference": by_reference}[sys.argv[1]]
for line in sys.stdin:
    format_name, *cells = line.split()
    print(*read(format_name.split(":")[0], format_name.endswith(":deg"), [float(c) for c in cells]))
