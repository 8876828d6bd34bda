"""Writes a seeded tf tree as a bag, and prints tf2's poses for every two frames that a moving link joins."""

import itertools
import json
import math
import random
import sys

import genpy
import rosbag
import tf2_py
from tf2_msgs.msg import TFMessage

import ros1

# tf2 is given times from this one on, since its Python binding rounds them to a double of seconds.
START = 1_700_000_000 * 10**9

# Each frame's parent, and the milliseconds between its transforms: none if it is static.
TREE = {
    "odom": ("map", 310),
    "base": ("odom", 47),
    "mount": ("base", None),
    "elbow": ("mount", 23),
    "wrist": ("elbow", 31),
    "tool0": ("wrist", None),
    "head": ("base", 101),
    "marker": ("map", None),
}


def random_pose():
    turn = [random.gauss(0, 1) for _ in range(4)]
    return [random.uniform(-5, 5) for _ in range(3)] + [value / math.hypot(*turn) for value in turn]


def upward(frame):
    return [frame] + upward(TREE[frame][0]) if frame in TREE else [frame]


def lookup(buffer, parent, child, stamp):
    try:
        found = buffer.lookup_transform_core(parent, child, ros1.time(stamp - START)).transform
    except tf2_py.ExtrapolationException:
        return None
    return [getattr(found.translation, axis) for axis in "xyz"] + [getattr(found.rotation, axis) for axis in "xyzw"]


def main(path):
    random.seed(14)
    buffer, stamps, logged = tf2_py.BufferCore(genpy.Duration(100)), {}, []
    for child, (parent, period) in TREE.items():
        for time in range(random.randrange(100), 2000, period or 2000):
            stamp = START + 1 + time * 10**6 + random.randrange(10**6)
            logged.append((stamp + random.randrange(60 * 10**6), stamp, parent, child))

    # Delays differ, so that a link's stamps are not in the order of their log times.
    with rosbag.Bag(path, "w") as bag:
        for log, stamp, parent, child in sorted(logged):
            transform, moves = ros1.transform(stamp, parent, child, random_pose()), TREE[child][1]
            bag.write("/tf" if moves else "/tf_static", TFMessage([transform]), ros1.time(log))
            transform.header.stamp -= genpy.Duration(START // 10**9)
            (buffer.set_transform if moves else buffer.set_transform_static)(transform, "bag")
            stamps.setdefault(child, []).append(stamp)

    answers = {}
    for parent, child in itertools.permutations(["map", *TREE], 2):
        up, down = upward(child), upward(parent)
        way = [frame for frame in up if frame not in down] + [frame for frame in down[::-1] if frame not in up]
        for pacer in [frame for frame in way if TREE[frame][1]][:1]:
            answers[f"{parent}:{child}"] = {stamp: lookup(buffer, parent, child, stamp) for stamp in stamps[pacer]}
    json.dump(answers, sys.stdout)


main(sys.argv[1])
