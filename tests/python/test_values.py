"""Arrays and settings, against SciPy."""

import numpy as np
import pytest
from conftest import tumble
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation

from grpcrotation import Client

TURNS = Rotation.random(50_000, random_state=12)
MATRICES = TURNS.as_matrix()


def close(actual, expected, tolerance=4e-15):
    assert actual.shape == np.shape(expected)
    assert_allclose(actual, expected, rtol=0, atol=tolerance)


def poses(turns, positions):
    matrices = np.tile(np.eye(4), (len(positions), 1, 1))
    matrices[:, :3, :3], matrices[:, :3, 3] = turns.as_matrix(), positions
    return matrices


@pytest.mark.parametrize("count", [0, 1, 1024, 1025, 16_384, 50_000])
def test_any_number_of_matrices(client, count):
    result = client.convert(MATRICES[:count], source="matrix", target="rotation-vector")

    close(result.values, TURNS.as_rotvec()[:count])
    assert result.rejections == {}
    assert result.values.flags.writeable


@pytest.mark.parametrize("count", [7, 3000])
@pytest.mark.parametrize(
    "change",
    [
        lambda m: m.reshape(-1, 9),
        np.asfortranarray,
        lambda m: m.transpose(0, 2, 1).copy().transpose(0, 2, 1),
        lambda m: np.repeat(m, 2, axis=0)[::2],
        lambda m: m[::-1].copy()[::-1],
        lambda m: m.astype(">f8"),
        lambda m: m.astype(np.longdouble),
        lambda m: m.astype(np.float32),
        lambda m: m.astype(np.float16),
        lambda m: m.tolist(),
    ],
)
def test_any_order_and_float_type(client, change, count):
    given = change(MATRICES[:count])

    # The nearest rotation, which is what a rounded matrix is repaired to.
    u, _, vt = np.linalg.svd(np.array(given, np.float64).reshape(-1, 3, 3))
    close(client.convert(given, target="ur").values, Rotation.from_matrix(u @ vt).as_rotvec(), 2e-14)


@pytest.mark.parametrize(
    "name, values",
    [
        ("ros", TURNS.as_quat()),
        ("KUKA", TURNS.as_euler("ZYX", degrees=True)),
        ("kuka:rad", TURNS.as_euler("ZYX")),
        ("euler-extrinsic-zxz", TURNS.as_euler("zxz")),
        ("mrp", TURNS.as_mrp()),
        ("matrix-column-major", MATRICES.transpose(0, 2, 1).reshape(-1, 9)),
        ("matrix-3x4", poses(TURNS, np.ones((len(TURNS), 3)))[:, :3]),
        ("6d-rows", MATRICES[:, :2].reshape(-1, 6)),
        ("matrix-3x2", MATRICES[:, :, :2].reshape(-1, 6)),
        ("matrix-3x2", MATRICES[:, :, :2]),
    ],
)
def test_other_formats(client, name, values):
    close(client.convert(values[:100], source=name, target="matrix").values, MATRICES[:100].reshape(-1, 9), 1e-13)


def test_a_lone_sample_gives_a_lone_row(client):
    result = client.convert([[0, -1, 0], [1, 0, 0], [0, 0, 1]], target="axis-angle:deg", details=["defect"])

    assert (result.values.tolist(), result.defects.shape) == ([0, 0, 1, 90], ())
    assert client.convert([]).values.shape == (0, 4)


def test_poses_with_inversion_base_and_tool(client):
    given = poses(TURNS[:2000], np.random.default_rng(1).normal(size=(2000, 3)))
    base, tool = given[:2]

    result = client.convert(
        given, source="matrix-4x4@m", target="ur@mm", invert=True, base=base, tool=tool.ravel().tolist()
    )

    expected = base @ np.linalg.inv(given) @ tool
    close(result.values[:, :3], 1000 * expected[:, :3, 3], 1e-11)
    close(result.values[:, 3:], Rotation.from_matrix(expected[:, :3, :3]).as_rotvec(), 1e-14)
    kuka = client.convert([1000, 0, 0, 90, 0, 0], source="kuka-pose", target="ur-pose")
    close(kuka.values, [1, 0, 0, 0, 0, np.pi / 2])


def test_frames(client):
    world, body = np.array([[0, 1, 0], [1, 0, 0], [0, 0, -1]]), np.diag([1, -1, -1])

    result = client.convert(MATRICES[:9], target="matrix", world_change="enu:ned", body_change="flu:frd")

    close(result.values, (world @ MATRICES[:9] @ body).reshape(-1, 9))


def test_continuity_runs_across_messages_and_from_a_previous_output(client):
    yaws = np.arange(40_000.0)[:, None] * [1, 0, 0]

    close(client.convert(yaws, source="kuka", target="kuka", continuous=True).values, yaws, 1e-10)
    close(client.convert([10, 0, 0], source="kuka", target="kuka", previous=[720, 0, 0]).values, [730, 0, 0], 1e-12)


def test_rejections_and_details_keep_their_places(client):
    matrices = tumble(40_000)
    matrices[20_000] = [[0, 0, 1], [0, 1, 0], [-1, 0, 0]]
    matrices[30_000] = np.diag([1, 1, 1.001])
    bad = np.arange(40_000) % 97 == 96

    result = client.convert(matrices, target="kuka", details=["defect", "gimbal_lock", "nearest_orientation"])

    assert list(result.rejections) == np.flatnonzero(bad).tolist()
    assert {(r.reason, r.message[:12]) for r in result.rejections.values()} == {("reflection", "a reflection")}
    for missing in (np.isnan(result.values).all(axis=1), np.isnan(result.defects), result.nearest_orientations == ""):
        assert_array_equal(missing, bad)
    assert np.flatnonzero(result.at_gimbal_lock).tolist() == [20_000]
    assert result.defects[30_000] == pytest.approx(1.001**2 - 1)
    assert (result.nearest_orientations[0], result.radians_to_nearest[0]) == ("rightUp", 0)
    assert client.convert(matrices[30_000], tolerance=0).rejections[0].reason == "not_orthogonal"


def test_a_masked_value_is_missing(client):
    angles = np.ma.masked_equal([[0, 0, 0], [0, -999, 0]], -999)

    [(index, rejection)] = client.convert(angles, source="kuka").rejections.items()

    assert (index, rejection.reason) == (1, "not_finite")


def test_it_keeps_to_a_servers_lower_limits(start):
    for limit in ("MaxSamplesPerMessage=10", "MaxMessageBytes=1024"):
        with Client(start(f"Rotation:Limits:{limit}").url) as client:
            for count in (14, 500):
                result = client.convert(MATRICES[:count], target="ur", base=np.eye(3))
                close(result.values, TURNS[:count].as_rotvec())


@pytest.mark.parametrize(
    "samples, settings, error, words",
    [
        (np.zeros((5, 4)), {}, ValueError, "(n, 9) or (n, 3, 3), or the same without n, not (5, 4)"),
        (np.zeros(18), {}, ValueError, "not (18,)"),
        (np.zeros((3, 3, 5)), {}, ValueError, "not (3, 3, 5)"),
        (np.zeros((2, 4, 4)), {}, ValueError, "(n, 3, 3)"),
        (np.zeros((3, 3)), {"source": "ros"}, ValueError, "(n, 4)"),
        (np.zeros((3, 3)), {"source": "matrix@m"}, ValueError, "(n, 12)"),
        (np.zeros((2, 4, 4)), {"source": "franka-pose"}, ValueError, "not column-major"),
        ([[1, 2], [3]], {}, ValueError, "equally long"),
        (np.eye(3, dtype=complex), {}, TypeError, "real numbers, not complex128"),
        (TURNS[0], {"source": "kuka"}, TypeError, "not Rotation. A Rotation stands for 'matrix'"),
        ("1 0 0", {}, TypeError, "not str"),
        (np.eye(3), {"target": "quaternion"}, ValueError, "quaternion-xyzw"),
        (np.eye(3), {"target": ""}, ValueError, "must each name a format"),
        (np.eye(3), {"target": "ur@furlong"}, ValueError, "mm"),
        (np.eye(3), {"target": "ur-pose"}, ValueError, "pose"),
        (np.eye(3), {"to": "ur"}, TypeError, "Known are source, target"),
        (np.eye(3), {"invert": "no"}, TypeError, "invert must be True or False"),
        (np.eye(3), {"tolerance": -1}, ValueError, "olerance"),
        (np.eye(3), {"details": "defect"}, TypeError, "a list of names"),
        (np.eye(3), {"details": ["speed"]}, ValueError, "Known are defect"),
        (np.eye(3), {"world_change": "enu"}, ValueError, "ned"),
        (np.eye(3), {"base": np.eye(4)}, ValueError, "base in 'matrix' must have the shape (9,) or (3, 3)"),
        (np.eye(3), {"tool": -np.eye(3)}, ValueError, "reflection"),
        (np.eye(3), {"previous": [0, 0]}, ValueError, "(4,)"),
    ],
)
def test_a_wrong_shape_or_setting_says_what_was_expected(client, samples, settings, error, words):
    def ask():
        with client.open_ask_stream(**settings) as stream:
            stream.ask(samples)

    for call in (lambda: client.convert(samples, **settings), lambda: list(client.stream([samples], **settings))):
        with pytest.raises(error) as caught:
            call()
        assert words in str(caught.value)
    pytest.raises(error, ask)
