// Writes messages.csv as MCAP files, and prints its messages in CDR for write_all.py.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const { CdrWriter, EncapsulationKind } = require("@foxglove/cdr");
const { ros1, ros2humble } = require("@foxglove/rosmsg-msgs-common");
const Ros1Writer = require("@foxglove/rosmsg-serialization").MessageWriter;
const Ros2Writer = require("@foxglove/rosmsg2-serialization").MessageWriter;
const { McapWriter, TempBuffer } = require("@mcap/core");

const beside = (name) => new URL(`../${name}`, import.meta.url);
const rows = readFileSync(beside("messages.csv"), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split(","));
const fieldsOf = (types, type) => types[type].definitions.filter((field) => !field.isConstant);

/** A message of a type, with the row's values in the fields that take them. */
function build(types, type, row, name = "") {
  const [, , , stamp, parent, child, ...pose] = row;
  const [x, y, z, qx, qy, qz, qw] = pose.map(Number);
  if (type === "geometry_msgs/Quaternion") return { x: qx, y: qy, z: qz, w: qw };
  if (name === "position" || name === "translation") return { x, y, z };
  const [sec, nsec] = [Number(stamp.slice(0, -9)), Number(stamp.slice(-9))];
  const known = { stamp: { sec, nsec, nanosec: nsec }, frame_id: parent, child_frame_id: child, data: "hello" };
  const valueOf = (field) => {
    const one = known[field.name] ?? (field.isComplex ? build(types, field.type, row, field.name) : 0);
    return field.isArray ? Array(field.arrayLength ?? 1).fill(one) : one;
  };
  return Object.fromEntries(fieldsOf(types, type).map((field) => [field.name, valueOf(field)]));
}

const serialize = (Writer, types) => (row) => {
  const others = Object.values(types).filter((other) => other !== types[row[1]]);
  return new Writer([types[row[1]], ...others]).writeMessage(build(types, row[1], row));
};

/** The serializer above writes little-endian only, so this walks the definitions. */
function bigEndian(row) {
  const writer = new CdrWriter({ kind: EncapsulationKind.CDR_BE });
  const write = (type, value) => {
    if (type === "time" || type === "builtin_interfaces/Time") return writer.int32(value.sec).uint32(value.nsec);
    if (!(type in ros2humble)) return writer[type](value);
    for (const field of fieldsOf(ros2humble, type)) {
      if (field.isArray && !field.arrayLength) writer.sequenceLength(value[field.name].length);
      for (const item of [value[field.name]].flat()) write(field.type, item);
    }
  };
  write(row[1], build(ros2humble, row[1], row));
  return writer.data;
}

const cdr = serialize(Ros2Writer, ros2humble);
const ros2Name = (type) => type.replace("/", "/msg/");
const packedBy = (compression) => (input) => ({
  compression,
  compressedData: execFileSync(compression, ["-c"], { input }),
});

async function write(name, options, encode = cdr, messageEncoding = "cdr") {
  const writable = new TempBuffer();
  const writer = new McapWriter({ writable, chunkSize: 2500, ...options });
  const channels = new Map();
  await writer.start();
  for (const row of rows) {
    const [topic, type, log] = row;
    if (!channels.has(topic)) {
      const [schema, encoding] = messageEncoding === "cdr" ? [ros2Name(type), "ros2msg"] : [type, "ros1msg"];
      const schemaId = await writer.registerSchema({ name: schema, encoding, data: new Uint8Array() });
      channels.set(topic, await writer.registerChannel({ topic, schemaId, messageEncoding, metadata: new Map() }));
    }
    const [channelId, logTime] = [channels.get(topic), BigInt(log)];
    await writer.addMessage({ channelId, sequence: 0, logTime, publishTime: 7n, data: encode(row) });
  }
  await writer.end();
  writeFileSync(beside(name), writable.get());
}

const summary = ["useStatistics", "useSummaryOffsets", "repeatSchemas", "repeatChannels", "useChunkIndex"];
const noSummary = Object.fromEntries(summary.map((option) => [option, false]));
await write("unchunked.mcap", { useChunks: false, ...noSummary });
await write("chunked.mcap", {});
await write("zstd.mcap", { compressChunk: packedBy("zstd") });
await write("lz4.mcap", { compressChunk: packedBy("lz4"), ...noSummary });
await write("big-endian.mcap", {}, bigEndian);
await write("ros1.mcap", {}, serialize(Ros1Writer, ros1), "ros1");

const hex = (row) => Buffer.from(cdr(row)).toString("hex");
console.log(JSON.stringify(rows.map((row) => [row[0], ros2Name(row[1]), row[2], hex(row)])));
