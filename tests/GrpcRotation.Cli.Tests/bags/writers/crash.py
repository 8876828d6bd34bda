"""Leaves a bag whose recorder died, and prints how many messages rosbag's reindexing saves of a copy."""

import os
import shutil
import sys

import rosbag

import ros1

path, compression = sys.argv[1:]
if os.fork() == 0:
    bag = rosbag.Bag(path, "w", compression, chunk_threshold=20_000)
    for i in range(3000):
        message = ros1.message("geometry_msgs/PoseStamped", i + 1, "map", "", [i, 0, 0, 0, 0, 0, 1])
        bag.write("/pose", message, ros1.time(i + 1))
    os._exit(0)
os.wait()

with rosbag.Bag(shutil.copy(path, f"{path}.copy"), "a", allow_unindexed=True) as bag:
    for _ in bag.reindex():
        pass
    print(len({time for _, _, time in bag.read_messages()}))
