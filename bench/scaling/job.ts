// One measurement, in a process of its own: job <name> <size> [file]. It prints its figures as JSON.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { getHeapStatistics } from "node:v8";
import { readFile, writeFile } from "../../src/formats/files/index.js";
import { readArray, readLines, writeArray, writeLines } from "../../src/formats/stream/index.js";
import { t } from "../../src/index-compiled.js";
import { Order, orderOf, orderText } from "./order.js";

const [name = "", size, file = ""] = process.argv.slice(2);
const count = Number(size);
const type = file.endsWith(".toml") ? t.object({ orders: [Order] }) : [Order];
let bytes = 0;
let peakHeap = 0;

/** Chunks of about 64 KB, made as they are read. */
function* chunks(opening: string, separator: string, closing: string): Generator<Buffer> {
  let text = opening;
  for (let id = 0; id < count; id++) {
    text += orderText(id) + (id + 1 < count ? separator : closing);
    if (text.length < 65_536 && id + 1 < count) continue;
    const chunk = Buffer.from(text);
    text = "";
    bytes += chunk.length;
    peakHeap = Math.max(peakHeap, getHeapStatistics().used_heap_size);
    yield chunk;
  }
}

function* orders(): Generator<Order> {
  for (let id = 0; id < count; id++) yield orderOf(id);
}

async function expectOrders(arriving: AsyncIterable<Order> | Order[], expected: number): Promise<void> {
  let id = 0;
  for await (const order of arriving) assert(order instanceof Order && order.orderId === id++);
  assert.equal(id, expected);
}

async function discard(text: AsyncIterable<string>): Promise<void> {
  for await (const chunk of text) bytes += Buffer.byteLength(chunk);
}

const jobs: Record<string, () => Promise<void>> = {
  readLines: () => expectOrders(readLines(Order, chunks("", "\n", "\n")), count),
  readArray: () => expectOrders(readArray(Order, chunks('{"data":[', ",", "]}"), { at: ["data"] }), count),
  "readArray, skipping": () =>
    expectOrders(readArray(Order, chunks('{"old":[', ",", `],"data":[${orderText(0)}]}`), { at: ["data"] }), 1),
  writeLines: () => discard(writeLines(orders())),
  writeArray: () => discard(writeArray(orders())),
  writeFile: () => writeFile(file, Array.isArray(type) ? [...orders()] : { orders: [...orders()] }, { type }),
  async readFile() {
    const value = await readFile(type, file);
    await expectOrders(Array.isArray(value) ? value : value.orders, count);
  },
};

const idle = process.memoryUsage.rss();
const start = process.cpuUsage();
await (jobs[name] ?? assert.fail(`no job is named ${name}`))();
const { user, system } = process.cpuUsage(start);
const memory = process.resourceUsage().maxRSS * 1024 - idle;
console.log(JSON.stringify({ seconds: (user + system) / 1e6, memory, peakHeap, bytes: bytes || statSync(file).size }));
