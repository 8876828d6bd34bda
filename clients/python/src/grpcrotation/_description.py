from dataclasses import dataclass

from .v1.rotation_pb2 import DescribeResponse


@dataclass(frozen=True)
class Description:
    """What a server is and takes, from `Client.describe`.

    Attributes:
        version: Such as "0.3.0".
        formats: The name of each rotation format.
        presets: The format that each preset stands for, such as "quaternion-xyzw" for "ros".
        length_units: What may follow "@" in a name, to make it a pose format.
        max_message_bytes: The largest request.
        max_samples_per_message: The most samples in one request. The client splits larger arrays.
        max_streams: The most streams that are open at once, over all clients.
        max_connections: The same, for connections.
    """

    version: str
    formats: tuple[str, ...]
    presets: dict[str, str]
    length_units: tuple[str, ...]
    max_message_bytes: int
    max_samples_per_message: int
    max_streams: int
    max_connections: int


def of(server: DescribeResponse) -> Description:
    return Description(
        version=server.version,
        formats=tuple(known.name for known in server.formats),
        presets={preset.name: preset.format for preset in server.presets},
        length_units=tuple(server.length_units),
        max_message_bytes=server.limits.max_message_bytes,
        max_samples_per_message=server.limits.max_samples_per_message,
        max_streams=server.limits.max_streams,
        max_connections=server.limits.max_connections,
    )
