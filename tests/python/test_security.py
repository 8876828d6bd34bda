"""TLS, client certificates, keys, and options that do not go together."""

import math
from concurrent.futures import ThreadPoolExecutor

import grpc
import numpy as np
import pytest

from grpcrotation import Client, ServiceError
from grpcrotation.v1 import rotation_pb2_grpc

KEY = "key-0123456789abcdef"
RIGHT = {"trusted_roots": "ca.pem", "client_certificate": "robot.pem", "client_key": "robot.key", "api_key": KEY}


@pytest.fixture(autouse=True)
def among_certificates(pki, monkeypatch):
    monkeypatch.chdir(pki)


def test_a_robot_with_certificate_and_key_is_served(locked, pki):
    (pki / "both.pem").write_text((pki / "robot.pem").read_text() + (pki / "robot.key").read_text())
    one_file = {**RIGHT, "client_certificate": pki / "both.pem", "client_key": None}
    for address, options in ((locked.url, RIGHT), (locked.url.removeprefix("https://"), one_file)):
        with Client(address, **options) as client:
            assert client.convert([np.eye(3)] * 5000).values.tolist() == [[1, 0, 0, 0]] * 5000


@pytest.mark.parametrize(
    "change, words",
    [
        ({"api_key": None}, "needs an API key"),
        ({"api_key": KEY + "0"}, "API key"),
        ({"client_certificate": None, "client_key": None}, "needs a client certificate"),
        ({"client_certificate": "stranger.pem", "client_key": "stranger.key"}, "certificate"),
        ({"trusted_roots": "stranger.pem"}, "TLS with"),
        ({"trusted_roots": None}, "TLS with"),
        ({"host": "localhost"}, "TLS with"),
    ],
)
def test_a_wrong_credential_fails_at_once_and_says_why(locked, change, words):
    options = {**RIGHT, **change}
    address = locked.url.replace("127.0.0.1", options.pop("host", "127.0.0.1"))

    with Client(address, connect_timeout=20, **options) as client, pytest.raises(ServiceError, match=words) as caught:
        client.convert(np.eye(3))

    assert caught.value.code == grpc.StatusCode.UNAUTHENTICATED
    assert KEY not in str(caught.value)


@pytest.mark.parametrize(
    "words",
    [
        "Peer name localhost is not in peer certificate",
        "Custom verification check failed with error: UNAUTHENTICATED: Hostname Verification Check failed.",
    ],
)
def test_a_wrong_host_name_is_no_lost_link_in_any_grpcios_words(words):
    service = rotation_pb2_grpc.RotationServiceServicer()
    service.Describe = lambda _, call: call.abort(grpc.StatusCode.UNAVAILABLE, f"failed to connect: {words}")
    mock = grpc.server(ThreadPoolExecutor(1))
    rotation_pb2_grpc.add_RotationServiceServicer_to_server(service, mock)
    port = mock.add_insecure_port("127.0.0.1:0")
    mock.start()

    with Client(f"127.0.0.1:{port}") as client, pytest.raises(ServiceError, match="TLS with") as caught:
        client.convert(np.eye(3))
    mock.stop(0)

    assert caught.value.code == grpc.StatusCode.UNAUTHENTICATED


def test_a_key_goes_without_tls_only_when_allowed_or_over_a_unix_socket(start, pki, tmp_path):
    server = start(f"Rotation:ApiKeysFile={pki}/api-key.txt", f"Kestrel:Endpoints:Unix:Url=http://unix:{tmp_path}/s")

    with pytest.raises(ValueError, match="cleartext"):
        Client(server.url, api_key=KEY)
    for address in (server.url, f"unix://{tmp_path}/s", f"http://unix:{tmp_path}/s"):
        with Client(address, api_key=KEY, allow_cleartext_api_key=address == server.url) as client:
            assert client.convert(np.eye(3)).values.tolist() == [1, 0, 0, 0]


@pytest.mark.parametrize(
    "address, options, error, words",
    [
        ("localhost", {}, ValueError, "write it like"),
        ("ftp://localhost:1", {}, ValueError, "write it like"),
        ("localhost:1,localhost:2", {}, ValueError, "write it like"),
        ("localhost:99999", {}, ValueError, "write it like"),
        ("http://localhost:1", {"trusted_roots": "ca.pem"}, ValueError, "need an https address"),
        ("localhost:1", {"trusted_roots": "robot.key"}, ValueError, "holds no PEM certificate"),
        ("localhost:1", {"trusted_roots": "none.pem"}, FileNotFoundError, "none.pem"),
        ("localhost:1", {"trusted_roots": b"-----BEGIN"}, TypeError, "paths of PEM files"),
        ("localhost:1", {"client_certificate": "robot.pem", "client_key": "ca.key"}, ValueError, "and its key"),
        ("localhost:1", {"client_key": "robot.key"}, ValueError, "needs a client_certificate"),
        ("https://localhost:1", {"api_key": KEY + "\n"}, ValueError, "line breaks"),
        ("localhost:1", {"retry_timeout": math.nan}, ValueError, "zero or more"),
        ("localhost:1", {"answer_timeout": math.inf}, ValueError, "to a day"),
        ("localhost:1", {"max_buffered_samples": 0}, ValueError, "at least 1"),
    ],
)
def test_wrong_options_are_refused_before_anything_is_sent(address, options, error, words):
    with pytest.raises(error, match=words):
        Client(address, **options)
