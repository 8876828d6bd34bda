"""Writes messages.csv in every container, with libraries that share nothing with the product.

It needs `npm install`, and Debian's python3-rosbag, python3-roslz4, the packages of the messages, zstd and lz4.
"""

import csv
import json
import shutil
import sqlite3
import subprocess
from pathlib import Path

import rosbag
import yaml

import ros1

HERE = Path(__file__).parent
OUT = HERE.parent

# The columns that later schemas of rosbag2 added to its topics, and their further tables.
SCHEMAS = {
    "dashing": ([], []),
    "foxy": (["offered_qos_profiles"], []),
    "jazzy": (
        ["offered_qos_profiles", "type_description_hash"],
        [
            "schema(schema_version INTEGER PRIMARY KEY, ros_distro TEXT NOT NULL)",
            "metadata(id INTEGER PRIMARY KEY, metadata_version INTEGER NOT NULL, metadata TEXT NOT NULL)",
            "message_definitions(id INTEGER PRIMARY KEY, topic_type TEXT NOT NULL, encoding TEXT NOT NULL,"
            " encoded_message_definition TEXT NOT NULL, type_description_hash TEXT NOT NULL)",
        ],
    ),
}


def zstd(data):
    return subprocess.run(["zstd", "-q"], input=data, stdout=subprocess.PIPE, check=True).stdout


def write_ros1(compression):
    with open(OUT / "messages.csv") as rows, rosbag.Bag(
        OUT / f"ros1-{compression}.bag", "w", compression, chunk_threshold=12_000
    ) as bag:
        for topic, kind, log, stamp, parent, child, *pose in list(csv.reader(rows))[1:]:
            bag.write(topic, ros1.message(kind, stamp, parent, child, [float(v) for v in pose]), ros1.time(log))


def write_sqlite(path, schema, messages, pack=bytes):
    columns, tables = SCHEMAS[schema]
    path.unlink(missing_ok=True)
    database = sqlite3.connect(path)
    database.execute("PRAGMA page_size = 1024")
    topics = ", ".join(f"{name} TEXT NOT NULL" for name in ["name", "type", "serialization_format", *columns])
    for table in tables + [
        f"topics(id INTEGER PRIMARY KEY, {topics})",
        "messages(id INTEGER PRIMARY KEY, topic_id INTEGER NOT NULL, timestamp INTEGER NOT NULL, data BLOB NOT NULL)",
    ]:
        database.execute(f"CREATE TABLE {table}")
    database.execute("CREATE INDEX timestamp_idx ON messages (timestamp ASC)")
    ids = {}
    for topic, kind, log, data in messages:
        if topic not in ids:
            row = [None, topic, kind, "cdr"] + [""] * len(columns)
            ids[topic] = database.execute(f"INSERT INTO topics VALUES ({','.join('?' * len(row))})", row).lastrowid
        database.execute("INSERT INTO messages VALUES (NULL,?,?,?)", [ids[topic], int(log), pack(bytes.fromhex(data))])
    database.commit()
    database.close()


def write_folder(name, messages, mode="", numbers=(0,)):
    """A rosbag2 folder, whose files share the messages."""
    folder = OUT / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    files, share = [], -(-len(messages) // len(numbers))
    for place, number in enumerate(numbers):
        path = folder / f"run_{number}.db3"
        write_sqlite(path, "foxy", messages[place * share:][:share], zstd if mode == "MESSAGE" else bytes)
        if mode == "FILE":
            path.write_bytes(zstd(path.read_bytes()))
            path = path.rename(f"{path}.zstd")
        files.append(path.name)
    about = {"version": 4, "storage_identifier": "sqlite3", "relative_file_paths": files}
    about |= {"message_count": len(messages), "compression_format": "zstd" if mode else "", "compression_mode": mode}
    (folder / "metadata.yaml").write_text(yaml.safe_dump({"rosbag2_bagfile_information": about}, sort_keys=False))


def main():
    for compression in ["none", "lz4", "bz2"]:
        write_ros1(compression)
    messages = json.loads(subprocess.run(["node", HERE / "mcap.js"], stdout=subprocess.PIPE, check=True).stdout)
    for schema in SCHEMAS:
        write_sqlite(OUT / f"{schema}.db3", schema, messages)
    write_folder("split", messages, numbers=(8, 9, 10))
    write_folder("zstd-files", messages, "FILE", numbers=(0, 1))
    write_folder("zstd-messages", messages, "MESSAGE")
    (OUT / "whole.mcap.zstd").write_bytes(zstd((OUT / "unchunked.mcap").read_bytes()))


if __name__ == "__main__":
    main()
