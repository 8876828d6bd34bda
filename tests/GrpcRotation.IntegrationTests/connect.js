// Calls the server at the given address with Connect's own client, and prints what it gets.
import { execFileSync } from "node:child_process";
import { createFileRegistry, fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { Code, createClient } from "@connectrpc/connect";
import { createConnectTransport } from "@connectrpc/connect-web";

const contract = fromBinary(FileDescriptorSetSchema, execFileSync("npx", ["buf", "build", "protos", "--output", "-"]));
const service = createFileRegistry(contract).getService("grpcrotation.v1.RotationService");
const client = createClient(service, createConnectTransport({ baseUrl: process.argv[2] }));

const { sequence, result } = await client.toAxisAngle({ sequence: 7n, matrix: { m01: -1, m10: 1, m22: 1 } });
const { x, y, z, angleRadians } = result.value;
console.log([sequence, x, y, z, angleRadians].join(" "));

const settings = { sourceFormat: "ros", targetFormat: "kuka" };
const { values, rejections } = await client.convert({ settings, values: [0, 0, 1, 0, NaN, 0, 0, 1] });
console.log([values, rejections[0].index, rejections[0].reason === 1].join(" "));
console.log(`${(await client.listOrientations({})).orientations.length}`);

for (const count of [5, 4 * 16_385]) {
  await client.convert({ settings, values: Array(count).fill(0) }).catch((error) => console.log(Code[error.code]));
}
