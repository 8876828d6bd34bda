"""SciPy's Rotation in and out, and what the server says of itself."""

import subprocess
import sys

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

TURNS = Rotation.random(2000, random_state=21)
NOT_IN_SCIPY = ("6d-columns", "6d-rows", "matrix-3x2", "unity-euler", "unreal-rotator")


def same(actual, expected):
    assert actual.single == expected.single
    assert np.max((actual * expected.inv()).magnitude()) < 1e-14


@pytest.mark.parametrize("settings", [{}, {"source": "ros"}, {"source": "ABB"}, {"source": "quaternion-wxyz"}])
def test_a_rotation_goes_wherever_samples_do(client, settings):
    base, tool = TURNS[0], TURNS[1]
    settings = {"target": "ur", "base": base, "tool": tool, **settings}
    expected = (base * TURNS * tool).as_rotvec()

    with client.open_ask_stream(**settings) as stream:
        asked = stream.ask(TURNS[5])
    lone, rest = client.stream([TURNS[0], TURNS[1:]], **settings)

    assert np.abs(client.convert(TURNS, **settings).values - expected).max() < 1e-13
    assert np.abs(np.vstack([lone.values, rest.values]) - expected).max() < 1e-13
    assert asked.values.shape == (3,) and np.abs(asked.values - expected[5]).max() < 1e-13
    same(asked.to_scipy(), base * TURNS[5] * tool)


def test_every_format_that_scipy_knows_comes_back_as_the_same_rotation(client):
    server = client.describe()
    poses = np.hstack([np.ones((len(TURNS), 3)), TURNS.as_quat()])
    for name in [*server.formats, *server.presets, "ur:deg", "axis-angle:deg", "kuka:rad", " KUKA-pose:rad"]:
        meaning = server.presets.get(name, name)
        if meaning.startswith(NOT_IN_SCIPY):
            with pytest.raises(ValueError, match="target='quaternion-xyzw'"):
                client.convert(TURNS, target=name).to_scipy()
            continue
        same(client.convert(poses, source="ros-pose", target=f"{name}@cm").to_scipy(), TURNS)
        same(client.convert(poses[7], source="ros-pose", target=f"{name}@cm").to_scipy(), TURNS[7])
        if not any(part in meaning for part in ("x4", "@", "-pose")):
            same(client.convert(TURNS, target=name).to_scipy(), TURNS)


def test_so_it_does_from_a_server_whose_formats_do_not_describe_themselves(client):
    old = client._describe()
    for known in old.formats:
        for fact in ("kind", "axes", "intrinsic", "rows", "columns", "column_major"):
            known.ClearField(fact)
    current, client._server = client._server, old
    poses = np.hstack([np.ones((len(TURNS), 3)), TURNS.as_quat()])
    try:
        same(client.convert(TURNS.as_matrix(), target="kuka").to_scipy(), TURNS)
        for name in (known.name for known in old.formats if known.name not in NOT_IN_SCIPY):
            same(client.convert(poses, source="ros-pose", target=f"{name}@m").to_scipy(), TURNS)
    finally:
        client._server = current


def test_a_result_names_its_format_in_full(client):
    assert client.convert(TURNS[0], target="kuka").format == "euler-intrinsic-zyx:deg"
    assert client.convert(np.eye(4), source="matrix-4x4@m", target="kuka-pose:rad").format == "euler-intrinsic-zyx@mm"


def test_a_rejected_sample_is_no_rotation(client):
    with pytest.raises(ValueError, match="Sample 1 .* rejected: .*reflection"):
        client.convert([np.eye(3), -np.eye(3)]).to_scipy()


def test_the_package_works_without_scipy(server):
    code = (
        "import sys; sys.modules['scipy'] = None; import grpcrotation\n"
        f"with grpcrotation.Client('{server.url}') as client:\n"
        "    print(client.convert([0, 0, 1, 0], source='ros', target='kuka').values.tolist())"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[180.0, 0.0, 0.0]\n"


def test_describe_gives_the_servers_formats_and_limits(client):
    server = client.describe()

    assert (len(server.formats), server.formats[0], server.length_units) == (39, "matrix", ("m", "cm", "mm", "in"))
    assert server.presets["kuka-pose"] == "euler-intrinsic-zyx:deg@mm"
    assert (server.max_samples_per_message, server.max_message_bytes) == (16_384, 4 << 20)
    assert (server.max_streams, server.max_connections) == (4096, 4096)
    assert server.version.count(".") == 2
