"""The Python client beside SciPy, in one process. Prints a line of two figures for each pair of measurements.

python_client.py batches ADDRESS   seconds for a million matrices to rotation vectors: SciPy's, then the client's
python_client.py cold ADDRESS      the same for a fresh server's first million, and for the median of its first seven;
                                   then the median seconds of a format's first use, and of its second
python_client.py loop ADDRESS      microseconds for a round trip at 1 kHz: the median, then p99
"""

import sys
import time

import numpy as np
from scipy.spatial.transform import Rotation

import grpcrotation


def batches(client):
    matrices = Rotation.random(1_000_000, random_state=12).as_matrix()
    ways = [
        lambda: Rotation.from_matrix(matrices).as_rotvec(),
        lambda: client.convert(matrices, source="matrix", target="rotation-vector").values,
    ]
    for pair in range(-10, 21):
        seconds, vectors = [0, 0], [None, None]
        for way in (pair % 2, 1 - pair % 2):
            seconds[way], vectors[way] = timed(ways[way])
        assert np.abs(vectors[0] - vectors[1]).max() < 1e-14
        if pair >= 0:
            print(*seconds)


def timed(work, *arguments, **settings):
    start = time.perf_counter()
    result = work(*arguments, **settings)
    return time.perf_counter() - start, result


def cold(client):
    matrices = Rotation.random(1_000_000, random_state=12).as_matrix()

    # SciPy goes first, so that the server neither slows it nor gets pauses to compile in.
    theirs, ours = [], []
    for _ in range(7):
        seconds, expected = timed(lambda: Rotation.from_matrix(matrices).as_rotvec())
        theirs.append(seconds)
    for _ in range(7):
        seconds, result = timed(client.convert, matrices, source="matrix", target="rotation-vector")
        ours.append(seconds)
    assert np.abs(result.values - expected).max() < 1e-14
    print(np.median(theirs), ours[0])
    print(np.median(theirs), np.median(ours))

    uses = [
        [timed(client.convert, matrices[:101], source="matrix", target=target)[0] for _ in range(2)]
        for target in ("kuka", "mrp", "ros", "6d-rows", "unity")
    ]
    print(*np.median(uses, axis=0))


def loop(client):
    turns, trips = Rotation.random(6000, random_state=12), []
    with client.open_ask_stream(target="rotation-vector") as stream:
        start = time.perf_counter()
        for tick, (matrix, vector) in enumerate(zip(turns.as_matrix(), turns.as_rotvec())):
            time.sleep(max(start + tick / 1000 - time.perf_counter(), 0))
            asked = time.perf_counter()
            answer = stream.ask(matrix)
            trips.append(time.perf_counter() - asked)
            assert np.abs(answer.values - vector).max() < 1e-14
    print(*np.quantile(trips[1000:], [0.5, 0.99]) * 1e6)


with grpcrotation.Client(sys.argv[2]) as shared:
    {"batches": batches, "cold": cold, "loop": loop}[sys.argv[1]](shared)
