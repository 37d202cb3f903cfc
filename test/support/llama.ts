import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "./eventually";
import { tempFolder } from "./folder";
import { condaPackage } from "./programs";
import { freePort } from "./proxies";

const root = await condaPackage("llama.cpp=*=cpu*");
const WIDTH = 32;

const u32 = (value) => Buffer.from(Uint32Array.of(value).buffer);
const u64 = (value) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer);
const f32 = (value) => Buffer.from(Float32Array.of(value).buffer);
const string = (text) => Buffer.concat([u64(Buffer.byteLength(text)), Buffer.from(text)]);
const TYPES = new Map([
  [u32, 4],
  [f32, 6],
  [string, 8],
]);
const one = (write, value) => Buffer.concat([u32(TYPES.get(write)), write(value)]);
const many = (type, write, values) =>
  Buffer.concat([u32(9), u32(type), u64(values.length), ...values.map((each) => write(each))]);
const padded = (bytes) => Buffer.concat([bytes, Buffer.alloc((32 - (bytes.length % 32)) % 32)]);

/** A GGUF file with one empty layer. After any token it says `answer`, which is one token, and after that it stops. */
function modelThatSays(answer) {
  const bytes = Array.from({ length: 256 }, (_, code) => `<0x${code.toString(16).toUpperCase().padStart(2, "0")}>`);
  const tokens = ["<unk>", "<s>", "</s>", ...bytes, answer.replaceAll(" ", "▁")];
  const [end, said] = [2, tokens.length - 1];
  const settings = {
    "general.architecture": one(string, "llama"),
    "llama.context_length": one(u32, 8192),
    "llama.embedding_length": one(u32, WIDTH),
    "llama.block_count": one(u32, 1),
    "llama.feed_forward_length": one(u32, WIDTH),
    "llama.attention.head_count": one(u32, 1),
    "llama.attention.layer_norm_rms_epsilon": one(f32, 1e-5),
    "tokenizer.ggml.model": one(string, "llama"),
    "tokenizer.ggml.tokens": many(8, string, tokens),
    "tokenizer.ggml.scores": many(
      6,
      f32,
      tokens.map(() => 0),
    ),
    "tokenizer.ggml.token_type": many(5, u32, [2, 3, 3, ...bytes.map(() => 6), 1]),
  };
  const matrix = (rows, at = () => 0) => [
    [WIDTH, rows],
    Float32Array.from({ length: rows * WIDTH }, (_, index) => at(Math.floor(index / WIDTH), index % WIDTH)),
  ];
  const ones = [[WIDTH], new Float32Array(WIDTH).fill(1)];
  const tensors = {
    token_embd: matrix(tokens.length, (token, axis) => Number(axis === Number(token === said))),
    output: matrix(tokens.length, (token, axis) => 20 * Number(token === [said, end][axis])),
    output_norm: ones,
    "blk.0.attn_norm": ones,
    "blk.0.ffn_norm": ones,
    ...Object.fromEntries(
      ["attn_q", "attn_k", "attn_v", "attn_output", "ffn_gate", "ffn_up", "ffn_down"].map((name) => [
        `blk.0.${name}`,
        matrix(WIDTH),
      ]),
    ),
  };
  const head = [Buffer.from("GGUF"), u32(3), u64(Object.keys(tensors).length), u64(Object.keys(settings).length)];
  for (const [key, value] of Object.entries(settings)) head.push(string(key), value);
  let data = Buffer.alloc(0);
  for (const [name, [shape, values]] of Object.entries(tensors)) {
    head.push(string(`${name}.weight`), u32(shape.length), ...shape.map(u64), u32(0), u64(data.length));
    data = padded(Buffer.concat([data, Buffer.from(values.buffer)]));
  }
  return Buffer.concat([padded(Buffer.concat(head)), data]);
}

/** conda-forge's llama.cpp server on loopback. It shows that the wire format is right, and nothing about answers. */
export async function startLlama(answer, flags = []) {
  const folder = tempFolder();
  const [model, port] = [join(folder.path, "model.gguf"), freePort()];
  writeFileSync(model, modelThatSays(answer));
  const args = [
    "-m",
    model,
    "--host",
    "127.0.0.1",
    "--port",
    `${port}`,
    "--chat-template",
    "chatml",
    "--threads",
    "1",
    ...flags,
  ];
  const server = Bun.spawn([join(root, "bin/llama-server"), ...args], {
    stdout: "ignore",
    stderr: Bun.file(join(folder.path, "log")),
  });
  const url = `http://127.0.0.1:${port}/v1`;
  await eventually(async () => (await fetch(`${url}/health`)).ok || Promise.reject()).catch(async () => {
    server.kill();
    throw new Error(`llama-server did not start: ${(await Bun.file(join(folder.path, "log")).text()).slice(-1500)}`);
  });
  return {
    url,
    async [Symbol.asyncDispose]() {
      server.kill("SIGKILL");
      await server.exited;
      folder[Symbol.dispose]();
    },
  };
}
