// Runs one job. Each request gets a new instance of the module, so a trap spoils nothing else.

/** @import { Event, Exports, Input, Job, Request, Tone } from "./protocol.d.ts" */

const PROGRESS_EVERY_MS = 100;
const USE_THE_COMMAND = "the command `meshcert` can go further";

/** A failure whose message is meant for the user. */
class Refusal extends Error {}

/** @param {Event} event */
function tell(event) {
  postMessage(event);
}

/**
 * @param {Exports} exports
 * @param {ArrayBuffer | Uint8Array} bytes
 */
function hand(exports, bytes) {
  // An address past 2 GB comes back negative.
  const address = exports.input(bytes.byteLength) >>> 0;
  new Uint8Array(exports.memory.buffer).set(new Uint8Array(bytes), address);
}

/**
 * @param {Input} input
 * @param {number} most
 */
async function bytesOf({ blob }, most) {
  if (blob.size > most) throw new Refusal(`the file is past the limit of ${most >> 20} MB`);
  return blob.arrayBuffer().catch(() => {
    throw new Refusal(
      "the browser cannot read this; if it is a folder, choose the files in it, " +
        "and if it has changed, choose it again",
    );
  });
}

/**
 * @param {WebAssembly.Module} module
 * @param {Request} request
 * @param {(event: Event) => void} hear
 */
async function ask(module, { inputs, ...request }, hear) {
  let panic = "";
  let [lastProgress, isMeasured] = [0, false];
  const page = {
    /** @type {(address: number, length: number) => void} */
    send(address, length) {
      const json = new Uint8Array(exports.memory.buffer, address >>> 0, length >>> 0);
      /** @type {Event} */
      const event = JSON.parse(new TextDecoder().decode(json));
      if (event.type === "panic") panic = event.message;
      else hear(event);
    },
    /** @type {(done: number, total: number) => void} */
    progress(done, total) {
      // A stage can have several rounds, so the end of one says nothing of what is left.
      const share = done === total ? null : (done >>> 0) / (total >>> 0);
      const isDue =
        share === null ? isMeasured : performance.now() >= lastProgress + PROGRESS_EVERY_MS;
      if (!isDue) return;
      [lastProgress, isMeasured] = [performance.now(), share !== null];
      hear({ type: "progress", share });
    },
  };
  const instance = await WebAssembly.instantiate(module, { page });
  const exports = /** @type {Exports} */ (/** @type {unknown} */ (instance.exports));
  try {
    const names = inputs.map(({ name }) => name.toWellFormed());
    const flags = request.flags.map(([key, value]) => [key, value.toWellFormed()]);
    hand(exports, new TextEncoder().encode(JSON.stringify({ ...request, names, flags })));
    for (const input of inputs) hand(exports, await bytesOf(input, exports.most_bytes()));
    exports.run();
  } catch (error) {
    throw panic ? new Refusal(`the page could not finish (${panic}); ${USE_THE_COMMAND}`) : error;
  }
}

/** @param {unknown} error */
function causeOf(error) {
  if (error instanceof Refusal) return error.message;
  return `the page ran out of memory or stack (${String(error)}); ${USE_THE_COMMAND}`;
}

/**
 * @param {WebAssembly.Module} module
 * @param {Job} job
 */
async function verifyEach(module, { inputs, flags }) {
  /** @type {Tone[]} */
  const verdicts = [];
  for (const input of inputs) {
    /** @param {Event} event */
    const hear = (event) => {
      if (event.type === "file") verdicts.push(event.tone);
      tell(event);
    };
    const before = verdicts.length;
    await ask(module, { task: "verify", inputs: [input], flags }, hear).catch((error) => {
      if (verdicts.length > before) throw error;
      const failure = { verdict: "not readable", statement: null, message: causeOf(error) };
      hear({ type: "file", name: input.name, tone: "error", ...failure });
    });
  }
  await ask(module, { task: "tally", inputs: [], flags, verdicts }, tell);
}

/**
 * @param {WebAssembly.Module} module
 * @param {Job} job
 */
async function run(module, job) {
  const claims = job.inputs.filter(({ name }) => /\.toml$/i.test(name));
  const others = job.inputs.filter((input) => !claims.includes(input));
  if (claims.length > 1) {
    throw new Refusal(`there are ${claims.length} claims files; give one at a time`);
  }
  if (claims.length === 1) {
    return ask(module, { ...job, task: "audit", inputs: [...claims, ...others] }, tell);
  }
  return others.length === 1 ? ask(module, job, tell) : verifyEach(module, job);
}

/** @param {MessageEvent<{ module: WebAssembly.Module, job: Job }>} message */
onmessage = ({ data: { module, job } }) => {
  run(module, job).then(
    () => tell({ type: "done" }),
    (error) => tell({ type: "failed", message: causeOf(error) }),
  );
};
