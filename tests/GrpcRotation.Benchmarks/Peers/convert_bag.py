"""What a user would write in place of the tool: a bag's poses to times, positions, axes and angles."""

import sys

import genpy
import numpy as np
import rosbag
from geometry_msgs.msg import PoseStamped
from scipy.spatial.transform import Rotation


def convert(source: str, target: str) -> None:
    stamps, rows = [], []
    with rosbag.Bag(source) as bag:
        for _, message, _ in bag.read_messages("/pose"):
            p, q = message.pose.position, message.pose.orientation
            stamps.append(message.header.stamp.to_sec())
            rows.append((p.x, p.y, p.z, q.x, q.y, q.z, q.w))
    poses = np.array(rows)
    vectors = Rotation.from_quat(poses[:, 3:]).as_rotvec()
    angles = np.linalg.norm(vectors, axis=1, keepdims=True)
    np.savetxt(target, np.column_stack([stamps, poses[:, :3], vectors / angles, angles]), delimiter=",")


def record(target: str, count: str) -> None:
    """Writes the input: seeded poses at 1 kHz."""
    positions = np.random.default_rng(3).uniform(-500, 500, (int(count), 3))
    poses = np.hstack([positions, Rotation.random(int(count), random_state=3).as_quat()])
    message = PoseStamped()
    p, q = message.pose.position, message.pose.orientation
    with rosbag.Bag(target, "w") as bag:
        for i, pose in enumerate(poses.tolist()):
            p.x, p.y, p.z, q.x, q.y, q.z, q.w = pose
            message.header.stamp = genpy.Time(1_700_000_000, i * 1_000_000)
            bag.write("/pose", message, message.header.stamp)


if __name__ == "__main__":
    (record if sys.argv[1] == "record" else convert)(*sys.argv[2:])
