"""A NumPy search over the candidates that match has for poses of six values. It only ranks them, by their errors.

match_peer.py IN   reads rows of raw doubles: the first view's six, and the second's x, y, z, w, x, y, z in metres.
                   It prints the best format, and the milliseconds that a search took.
"""

import itertools
import sys
import time

import numpy as np
from scipy.spatial.transform import Rotation

ORDERS = ["".join(axes) for axes in itertools.product("xyz", repeat=3) if axes[0] != axes[1] != axes[2]]
FRAMES = Rotation.create_group("O").as_matrix().round()
UNITS = {"m": 1, "cm": 0.01, "mm": 0.001, "in": 0.0254}
SCALES = np.array([sign * size for size in UNITS.values() for sign in (1, -1)])
LEAST_TRACE = 1 + 2 * np.cos(np.radians(10))


def readings(values):
    yield "mrp", Rotation.from_mrp(values)
    for unit, angles in (("", values), (":deg", np.radians(values))):
        yield f"rotation-vector{unit}", Rotation.from_rotvec(angles)
        yield f"unity-euler{unit}", Rotation.from_euler("zxy", angles[:, [2, 0, 1]])
        yield f"unreal-rotator{unit}", Rotation.from_euler("ZYX", angles[:, [1, 0, 2]] * [1, -1, -1])
        for order in ORDERS:
            yield f"euler-extrinsic-{order}{unit}", Rotation.from_euler(order, angles)
            yield f"euler-intrinsic-{order}{unit}", Rotation.from_euler(order.upper(), angles)


def nearest(matrices):
    u, _, vt = np.linalg.svd(matrices)
    u[..., 2] *= np.linalg.det(u @ vt)[..., None]
    return u @ vt


def structures(sums):
    """For all readings at once: each choice of left and right rotations, and whether those are a base and a tool."""
    frames, count = FRAMES.reshape(24, 9), len(sums)
    leading = np.linalg.svd(sums)[0][:, :, 0].reshape(-1, 3, 3)
    base = nearest(leading * np.sign(np.linalg.det(leading))[:, None, None]).reshape(-1, 1, 9)
    for_tool, for_base = frames @ sums, frames @ sums.transpose(0, 2, 1)
    tools, bases = (nearest(one.reshape(-1, 3, 3)).reshape(count, 24, 9) for one in (for_tool, for_base))
    fixed = np.broadcast_to(frames, (count, 24, 9))
    yield base, nearest((base @ sums).reshape(-1, 3, 3)).reshape(-1, 1, 9), True, True
    yield fixed, tools, False, True
    yield bases, fixed, True, False
    yield np.repeat(fixed, 24, axis=1), np.tile(fixed, (1, 24, 1)), False, False


def search(first, positions, turns):
    names, own = zip(*readings(first[:, 3:]))
    own = np.array([turn.as_matrix() for turn in own])
    inverse = own.transpose(0, 1, 3, 2)
    plain = np.broadcast_to(first[:, :3], own.shape[:3])
    places = np.concatenate([plain, -np.einsum("rnij,nj->rni", inverse, first[:, :3])])
    own, count = np.concatenate([own, inverse]), len(first)
    sums = np.einsum("nil,rnjk->rijkl", turns, own, optimize=True).reshape(-1, 9, 9)
    ranked = []
    for lefts, rights, has_base, has_tool in structures(sums):
        traces = ((lefts @ sums) * rights).sum(axis=2) / count
        for reading, choice in np.argwhere(traces > LEAST_TRACE):
            rest = (positions @ lefts[reading, choice].reshape(3, 3)).reshape(-1, 1)
            rest = rest - places[reading].reshape(-1, 1) * SCALES
            columns = [np.tile(np.eye(3), (count, 1))] * has_base + [own[reading].reshape(-1, 3)] * has_tool
            if columns:
                rest -= np.hstack(columns) @ np.linalg.lstsq(np.hstack(columns), rest, rcond=None)[0]
            errors = (rest**2).sum(axis=0) * (3 - traces[reading, choice])
            ranked.append((errors.min(), f"{names[reading % len(names)]}@{list(UNITS)[errors.argmin() // 2]}"))
    return min(ranked)[1]


rows = np.fromfile(sys.argv[1]).reshape(-1, 13)
start, runs = time.perf_counter(), 0
while runs < 2 or time.perf_counter() - start < 0.3:
    start = start if runs != 1 else time.perf_counter()
    best = search(rows[:, :6], rows[:, 6:9], Rotation.from_quat(rows[:, [10, 11, 12, 9]]).as_matrix())
    runs += 1
print(best, (time.perf_counter() - start) * 1e3 / (runs - 1))
