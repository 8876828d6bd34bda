"""Messages and bags by ROS 1's own libraries."""

import genpy
import roslib.message
from geometry_msgs.msg import TransformStamped


def time(nanoseconds):
    return genpy.Time(*divmod(int(nanoseconds), 10**9))


def transform(stamp, parent, child, pose):
    return fill(TransformStamped(), stamp, parent, child, pose)


def message(kind, stamp, parent, child, pose):
    made = roslib.message.get_message_class(kind)()
    if hasattr(made, "transforms"):
        made.transforms = [transform(stamp, parent, child, pose)]
        return made
    return fill(made, stamp, parent, child, pose)


def fill(part, stamp, parent, child, pose):
    """Sets every field below this part that holds a stamp, a frame, a position or a rotation."""
    for name in part.__slots__:
        field = getattr(part, name)
        if name == "header":
            field.stamp, field.frame_id = time(stamp), parent
        elif name == "child_frame_id":
            part.child_frame_id = child
        elif name in ("position", "translation"):
            field.x, field.y, field.z = pose[:3]
        elif name in ("orientation", "rotation", "quaternion"):
            field.x, field.y, field.z, field.w = pose[3:]
        elif name in ("pose", "transform"):
            fill(field, stamp, parent, child, pose)
    return part
