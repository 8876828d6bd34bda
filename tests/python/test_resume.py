"""Servers that die, freeze, fill up or come late."""

import math
import pickle
import threading
from concurrent.futures import ThreadPoolExecutor

import grpc
import numpy as np
import pytest
from conftest import PATIENCE, tumble, until
from numpy.testing import assert_allclose

from grpcrotation import Client, ServiceError
from grpcrotation.v1 import rotation_pb2 as pb
from grpcrotation.v1 import rotation_pb2_grpc

SETTINGS = {"target": "euler-intrinsic-zyx", "continuous": True}
MATRICES = tumble(300_000)


def breaks(caplog):
    return [record.getMessage() for record in caplog.records if record.levelname == "WARNING"]


@pytest.mark.parametrize("fault", ["kill", "terminate", "freeze"])
@pytest.mark.parametrize("size", [997, 40_000])
def test_a_fault_in_mid_stream_changes_no_bit(start, client, caplog, fault, size):
    calm = client.convert(MATRICES, **SETTINGS)
    assert np.nanmax(calm.values) > 9000
    server = start()

    def strike():
        if fault == "freeze":
            server.freeze()
            pool.submit(lambda: (until(lambda: breaks(caplog)), server.thaw()))
        else:
            getattr(server.process, fault)()
            server.process.wait()
            pool.submit(server.start)

    values, rejections = [], {}
    with ThreadPoolExecutor() as pool, Client(server.url, answer_timeout=1, retry_timeout=PATIENCE) as stormy:
        arrays = (MATRICES[at:at + size] for at in range(0, len(MATRICES), size))
        for number, result in enumerate(stormy.stream(arrays, **SETTINGS)):
            values.append(result.values)
            rejections.update({number * size + index: why for index, why in result.rejections.items()})
            if number == 100_000 // size:
                strike()

    assert ("no answer came within 1 s" in breaks(caplog)[0]) == (fault == "freeze")
    assert np.concatenate(values).tobytes() == calm.values.tobytes()
    assert rejections == calm.rejections


def test_timeouts_leave_an_ask_stream_usable_and_continuous(start, caplog):
    server = start()
    with Client(server.url, retry_timeout=math.inf) as client:
        with client.open_ask_stream(source="kuka", target="kuka", continuous=True) as stream:
            stream.ask([100, 0, 0])
            server.kill()
            for yaw in (-160, -60):
                pytest.raises(TimeoutError, stream.ask, [yaw, 0, 0], timeout=0.002)
            server.start()

            assert_allclose(stream.ask([40, 0, 0], PATIENCE).values, [400, 0, 0], atol=1e-12)


def test_it_gives_up_in_the_end_and_says_how_far_it_came(start):
    server = start()
    with Client(server.url, retry_timeout=0.3) as client, client.open_ask_stream() as stream:
        stream.ask(np.eye(3))
        server.kill()

        for _ in range(2):
            with pytest.raises(ServiceError, match=f"{server.url} after 0.3 s, with 1 samples answered") as caught:
                stream.ask(np.eye(3))
        error = pickle.loads(pickle.dumps(caught.value))
        assert (error.code, error.samples_answered) == (grpc.StatusCode.UNAVAILABLE, 1)


def test_a_robot_that_starts_before_its_server_needs_only_connect_timeout(start, tmp_path, caplog):
    address = f"unix:{tmp_path}/s"
    with Client(address, connect_timeout=0.1) as client, pytest.raises(ServiceError, match=f"Cannot reach {address}"):
        client.convert(np.eye(3))
    caplog.clear()

    with Client(address, connect_timeout=math.inf, retry_timeout=0) as client, ThreadPoolExecutor() as pool:
        answer = pool.submit(client.convert, np.eye(3))
        until(lambda: breaks(caplog))
        start(f"Kestrel:Endpoints:Unix:Url=http://{address}")

        assert answer.result(PATIENCE).values.tolist() == [1, 0, 0, 0]


def test_a_socket_is_called_localhost_whatever_grpc_would_call_it(monkeypatch):
    opened, real = [], grpc.insecure_channel
    monkeypatch.setattr(grpc, "insecure_channel", lambda *given: opened.append(given[1]) or real(*given))
    with Client("unix:/nowhere", connect_timeout=0.01) as client, pytest.raises(ServiceError):
        client.convert(np.eye(3))

    assert ("grpc.default_authority", "localhost") in opened[0]


def test_a_full_server_is_waited_for(start, caplog):
    with Client(start("Rotation:Limits:MaxStreams=1").url) as client, client.open_ask_stream() as first:
        first.ask(np.eye(3))
        with client.open_ask_stream() as second:
            until(lambda: breaks(caplog))
            first.close()

            assert second.ask(np.eye(3), PATIENCE).values.tolist() == [1, 0, 0, 0]
            assert "MaxStreams" in breaks(caplog)[0]


@pytest.fixture
def impostor(server):
    """Starts a server that describes itself as the real one does, and answers the rest as a test likes."""
    running = grpc.server(ThreadPoolExecutor(4))
    with grpc.insecure_channel(server.url.removeprefix("http://")) as channel:
        real = rotation_pb2_grpc.RotationServiceStub(channel)

        def serve(answer):
            service = rotation_pb2_grpc.RotationServiceServicer()
            service.Describe = lambda request, _: real.Describe(request)
            service.ConvertStream = lambda requests, _: (answer(request) for request in requests)
            service.Match = lambda request, _: answer(request)
            rotation_pb2_grpc.add_RotationServiceServicer_to_server(service, running)
            port = running.add_insecure_port("127.0.0.1:0")
            running.start()
            return f"127.0.0.1:{port}"

        yield serve
        running.stop(0)


@pytest.mark.parametrize(
    "wrong", [{"sequence": 9}, {"values": [0] * 4}, {"values": [0]}, {"rejections": [{"index": 2000}]}]
)
def test_a_response_that_does_not_fit_is_never_a_result(impostor, wrong):
    def answer(request):
        return pb.ConvertStreamResponse(**{"sequence": request.sequence, "values": [0] * 8000, **wrong})

    with Client(impostor(answer)) as client, pytest.raises(ServiceError, match="broke the contract"):
        client.convert(MATRICES[:2000])


def test_a_link_too_slow_for_large_messages_gets_small_ones(impostor):
    stuck = threading.Event()

    def answer(request):
        samples = np.reshape(request.values[:], (-1, 9))
        if len(samples) > 1024:
            stuck.wait(PATIENCE)
        return pb.ConvertStreamResponse(sequence=request.sequence, values=samples[:, :4].ravel().tolist())

    with Client(impostor(answer), answer_timeout=0.5) as client:
        result = client.convert(MATRICES[:20_000])
    stuck.set()

    assert result.values.tobytes() == MATRICES[:20_000].reshape(-1, 9)[:, :4].tobytes()


def test_a_match_waits_four_times_as_long_as_other_calls(impostor):
    stuck = threading.Event()

    def answer(_):
        stuck.wait(PATIENCE)
        return pb.MatchResponse()

    with Client(impostor(answer), answer_timeout=0.5, retry_timeout=0, connect_timeout=PATIENCE) as client:
        with pytest.raises(ServiceError, match="no answer came within 2 s"):
            client.match([[0, 0, 0]], [[0, 0, 0, 1]], target="ros")
    stuck.set()
