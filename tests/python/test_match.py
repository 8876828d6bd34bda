"""Finding a convention, with SciPy as the second view."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation


def test_a_wrong_letter_case_is_found(client):
    angles = np.random.default_rng(1).uniform(-80, 80, (3, 3))

    found = client.match(angles, Rotation.from_euler("XYZ", angles, degrees=True), target="ros")

    assert found.verdict == "match"
    assert found.candidates[0].settings == {"source": "euler-intrinsic-xyz:deg", "target": "quaternion-xyzw"}


def test_a_hand_eye_calibration_converts_as_scipy_does_and_names_a_wild_pair(client):
    random = np.random.default_rng(2)
    arm = np.hstack([random.uniform(-500, 500, (12, 3)), random.uniform(-80, 80, (12, 3))])
    base, tool, turns = *Rotation.random(2, 3), Rotation.from_euler("ZYX", arm[:, 3:], degrees=True)
    positions = base.apply(arm[:, :3] / 1000 + turns.apply([0.01, 0.02, 0.15])) + [1, 2, 3]
    camera = np.hstack([positions, (base * turns * tool).as_rotvec()])
    seen = camera.copy()
    seen[4, 3:] *= -1

    best = client.match(arm, seen, target="ur-pose", source="kuka").candidates[0]

    assert_allclose(client.convert(arm, **best.settings).values, camera, atol=1e-8)
    assert_allclose(best.settings["tool"][:3], [10, 20, 150], atol=1e-6)
    assert best.wild_pairs == [4] and best.rms_meters < 1e-8 and best.error_radians[4] > 0.1


def test_one_pair_about_one_axis_is_ambiguous_and_unrelated_views_give_none(client):
    assert client.match([90, 0, 0], [0, 0, 90], target="ur:deg").verdict == "ambiguous"

    unrelated = client.match(Rotation.random(20, 1).as_matrix(), Rotation.random(20, 2), target="matrix")

    assert (unrelated.verdict, unrelated.candidates) == ("none", [])


@pytest.mark.parametrize(
    "first, second, target, words",
    [
        (np.zeros((2, 3)), np.zeros((1, 3)), "ur", "a row for each of the 1"),
        (np.zeros((1, 5)), np.zeros((1, 3)), "ur", "no times or other columns"),
        (np.zeros((1, 3)), np.zeros((1, 3)), "ros", "must have the shape"),
        (np.zeros((1, 3)), np.zeros((1, 3)), "quaternion", "does not say where w is"),
        (np.zeros((1001, 3)), np.zeros((1001, 3)), "ur", "up to 1000 pairs"),
    ],
)
def test_bad_views_are_refused(client, first, second, target, words):
    with pytest.raises(ValueError, match=words):
        client.match(first, second, target=target)
