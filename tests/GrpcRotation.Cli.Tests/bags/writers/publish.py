"""Publishes each line of input, a stamp and a pose, on /pose, as soon as someone listens."""

import sys
import time

import rosgraph
import rospy
from geometry_msgs.msg import PoseStamped

import ros1

while not rosgraph.is_master_online():
    time.sleep(0.1)
rospy.init_node("poses")
publisher = rospy.Publisher("/pose", PoseStamped, queue_size=10)
print("advertised", flush=True)
while publisher.get_num_connections() == 0:
    time.sleep(0.1)
for line in sys.stdin:
    stamp, *pose = line.split()
    publisher.publish(ros1.fill(PoseStamped(), stamp, "map", "", [float(value) for value in pose]))
