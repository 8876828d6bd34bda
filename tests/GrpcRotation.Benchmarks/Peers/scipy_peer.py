"""SciPy as a peer, on samples stored as raw doubles.

scipy_peer.py convert IN OUT   writes matrices' rotation vectors, and prints the nanoseconds that a sample took
scipy_peer.py slerp IN OUT     the same for rows of a quaternion (x, y, z, w), its time, and a time to interpolate at
scipy_peer.py serve            serves ConvertStream with grpcio; the generated stubs must be on PYTHONPATH
"""

import sys
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from scipy.spatial.transform import Rotation, Slerp


def measure(work, destination):
    results = work()
    results.tofile(destination)
    start, runs = time.perf_counter(), 0
    while time.perf_counter() - start < 0.04:
        work()
        runs += 1
    print((time.perf_counter() - start) * 1e9 / runs / len(results))


def convert(source, destination):
    matrices = np.fromfile(source).reshape(-1, 3, 3)
    measure(lambda: Rotation.from_matrix(matrices).as_rotvec(), destination)


def slerp(source, destination):
    rows = np.fromfile(source).reshape(-1, 6)
    quaternions, times, wanted = rows[:, :4].copy(), rows[:, 4].copy(), rows[:, 5].copy()
    measure(lambda: Slerp(times, Rotation.from_quat(quaternions))(wanted).as_quat(), destination)


def serve():
    import grpc
    from grpcrotation.v1 import rotation_pb2, rotation_pb2_grpc

    class Service(rotation_pb2_grpc.RotationServiceServicer):
        def ConvertStream(self, requests, context):
            for request in requests:
                vectors = Rotation.from_matrix(np.array(request.values[:]).reshape(-1, 3, 3)).as_rotvec()
                angles = np.linalg.norm(vectors, axis=1, keepdims=True)
                values = np.hstack([vectors / np.maximum(angles, 1e-300), angles])
                yield rotation_pb2.ConvertStreamResponse(sequence=request.sequence, values=values.ravel().tolist())

    server = grpc.server(ThreadPoolExecutor(2))
    rotation_pb2_grpc.add_RotationServiceServicer_to_server(Service(), server)
    port = server.add_insecure_port("127.0.0.1:0")
    server.start()
    print(f"Listening: gRPC on http://127.0.0.1:{port}", flush=True)
    server.wait_for_termination()


{"convert": convert, "slerp": slerp, "serve": serve}[sys.argv[1]](*sys.argv[2:])
