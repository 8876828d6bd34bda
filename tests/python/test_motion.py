"""Steps, velocities, resampling and means, against SciPy."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from conftest import PATIENCE, tumble
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation, Slerp

from grpcrotation import Client, Timed

TURNS = Rotation.random(3000, random_state=24)
TIMES = 1_700_000_000_123_456_789 + np.cumsum(np.random.default_rng(24).integers(10**6, 2 * 10**7, 3000))
ROS = {"source": "ros", "target": "ros"}


def assert_same_turns(quaternions, expected):
    assert (Rotation.from_quat(quaternions).inv() * expected).magnitude().max() < 1e-14


@pytest.mark.parametrize("axes", ["body", "world"])
def test_steps_their_sum_and_velocities(client, axes):
    expected = TURNS[:-1].inv() * TURNS[1:] if axes == "body" else TURNS[1:] * TURNS[:-1].inv()

    steps = client.convert(TURNS, motion="relative_to_previous", axes=axes, **ROS).values
    back = client.convert(steps, motion="accumulate", axes=axes, start=TURNS[0], **ROS).values
    rates = client.convert(Timed(TURNS, TIMES), source="ros", target="rotation-vector", motion="velocity", axes=axes)

    assert_same_turns(steps[1:], expected)
    assert (Rotation.from_quat(back).inv() * TURNS).magnitude().max() < 1e-13
    assert_allclose(rates.values[1:] * np.diff(TIMES)[:, None] / 1e9, expected.as_rotvec(), atol=1e-14)
    assert {index: why.reason for index, why in rates.rejections.items()} == {0: "no_previous_sample"}


def test_lone_samples_take_their_times_on_every_kind_of_call(client):
    settings = {"source": "kuka", "target": "rotation-vector:deg", "motion": "velocity", "axes": "body"}
    samples = [Timed([170, 0, 0], np.datetime64("2024-01-01")), Timed([-170, 0, 0], np.datetime64("2024-01-01T00:01"))]
    with client.open_ask_stream(**settings) as stream:
        asked = [stream.ask(sample) for sample in samples]

    for first, second in (asked, client.stream(samples, **settings)):
        assert first.rejections[0].reason == "no_previous_sample"
        assert_allclose(second.values, [0, 0, 20 / 60], atol=1e-14)
        with pytest.raises(ValueError, match="A velocity is no rotation"):
            second.to_scipy()


@pytest.mark.parametrize("size", [97, 16_384])
def test_resampling_agrees_with_slerp_wherever_the_pieces_are_cut(server, size):
    quaternions, times = TURNS.as_quat(), TIMES.copy()
    quaternions[:3] = quaternions[95:200] = np.nan
    times[500] = times[499]
    good = np.setdiff1d(np.flatnonzero(~np.isnan(quaternions[:, 0])), 500)
    at = np.random.default_rng(1).integers(times[3], times[-1], 5000) + 7
    at[[10, 20]] = times[3] + 6, times[-1] + 8

    with Client(server.url, max_samples_per_message=size) as client:
        result = client.resample(Timed(quaternions, times), at=at, time_offset_ns=7, max_gap_seconds=np.inf, **ROS)
        strict = client.resample(Timed(quaternions, times), at=[times[150]], **ROS)

    inside = np.setdiff1d(np.arange(5000), [10, 20])
    assert_same_turns(result.values[inside], Slerp(times[good] - times[0], TURNS[good])(at[inside] - 7 - times[0]))
    assert_array_equal(result.times, at)
    assert [(i, why.reason) for i, why in result.rejections.items()] == [(i, "outside_recording") for i in (10, 20)]
    assert list(result.rejected_samples) == np.setdiff1d(np.arange(3000), good).tolist()
    assert result.rejected_samples[500].reason == "time_not_increasing"
    assert strict.rejections[0].reason == "gap_too_long"


def test_a_rate_rounds_each_time_by_itself_and_stays_continuous(server):
    samples = Timed([[yaw, 0, 0] for yaw in (0, 120, -120, 0)], np.arange(4).astype("m8[s]"))
    with Client(server.url, max_samples_per_message=2) as client:
        result = client.resample(samples, rate=3, source="kuka", target="kuka", continuous=True)
        nothing = client.resample(Timed([], []), rate=3)

    assert result.times[[1, 2, 9]].tolist() == [333_333_333, 666_666_667, 3 * 10**9]
    assert_allclose(result.values[:, 0], result.times * 120e-9, atol=1e-12)
    assert nothing.values.shape == (0, 4)


@pytest.mark.parametrize("size", [97, 16_384])
def test_the_mean_agrees_with_scipy(server, size):
    turns = TURNS[0] * Rotation.from_rotvec(TURNS.as_rotvec() / 10)
    positions = np.random.default_rng(2).normal(size=(3000, 3))
    poses = np.insert(np.hstack([positions, turns.as_quat()]), 2000, 0, axis=0)

    with Client(server.url, max_samples_per_message=size) as client:
        mean = client.mean(poses, source="ros-pose", target="ros-pose")

    assert_same_turns([mean.values[3:]], turns.mean())
    assert_allclose(mean.values[:3], positions.mean(axis=0), atol=1e-15)
    assert_allclose(mean.position_spread, np.sqrt(positions.var(axis=0).sum()))
    chords = np.sin((turns.mean().inv() * turns).magnitude() / 2)
    assert_allclose(np.sin(mean.spread_radians / 2), np.sqrt(np.mean(chords**2)))
    assert (mean.count, list(mean.rejected_samples)) == (3000, [2000])


def test_a_killed_server_changes_no_bit_of_any_motion(start, client):
    matrices, times, server = tumble(60_000), np.arange(60_000) * 10**6, start()
    matrices[:59_000] *= np.sign(np.linalg.det(matrices[:59_000]))[:, None, None]

    def given(motion, part):
        return Timed(matrices[part], times[part]) if motion == "velocity" else matrices[part]

    with Client(server.url, retry_timeout=PATIENCE, max_buffered_samples=4000) as stormy:
        runs = []
        for motion in ("relative_to_previous", "relative_to_first", "accumulate", "velocity"):
            settings = {"target": "rotation-vector", "motion": motion, "axes": "body"}
            results = stormy.stream([given(motion, slice(at, at + 997)) for at in range(0, 60_000, 997)], **settings)
            calm = client.convert(given(motion, slice(None)), **settings)
            runs.append((calm, [next(results) for _ in range(30)], results))
        server.kill()
        with ThreadPoolExecutor() as pool:
            pool.submit(server.start)
            for calm, before, after in runs:
                assert np.concatenate([each.values for each in [*before, *after]]).tobytes() == calm.values.tobytes()


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda c: c.convert(TURNS, motion="accumulate"), "Say in which axes"),
        (lambda c: c.convert(TURNS, motion="delta", axes="body"), "one of relative_to_previous"),
        (lambda c: c.convert(TURNS, motion="velocity", axes="body", target="ur"), "give Timed"),
        (lambda c: c.convert(Timed(TURNS, TIMES)), "leave Timed out"),
        (lambda c: c.resample(Timed(TURNS, TIMES / 1e9), rate=30), "whole nanoseconds, not float64"),
        (lambda c: c.resample(Timed(TURNS, TIMES[1:]), rate=30), "3000 samples came with 2999 times"),
        (lambda c: c.resample(Timed(TURNS, TIMES), at=np.array([2**63], np.uint64)), "fit 64 bits"),
        (lambda c: c.resample(Timed(TURNS, TIMES), at=np.datetime64("3000-01-01")), "fit 64 bits"),
        (lambda c: c.resample(Timed(TURNS, TIMES), at=np.datetime64("NaT")), "no missing value"),
        (lambda c: c.resample(Timed(TURNS, TIMES)), "one of at="),
        (lambda c: c.resample(Timed(TURNS, TIMES), rate=1e8), "the limit is 100,000,000"),
        (lambda c: c.resample(Timed(TURNS, TIMES), rate=30, motion="accumulate", axes="body"), "resample first"),
        (lambda c: c.mean([[0, 0, 0], [180, 0, 0]], source="kuka"), "no single mean"),
    ],
)
def test_misuse_is_refused_with_what_to_write(client, call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call(client)


@pytest.mark.parametrize("gap", [0.1, np.timedelta64(100, "ms"), np.timedelta64(100_000_000, "ns")])
def test_the_largest_gap_is_in_seconds_unless_it_has_a_unit(client, gap):
    samples = Timed(np.zeros((3, 3)), [0, 50_000_000, 200_000_000])

    result = client.resample(samples, at=[25_000_000, 100_000_000], source="ur", max_gap_seconds=gap)

    assert {index: why.reason for index, why in result.rejections.items()} == {1: "gap_too_long"}
