// Runs one job at a time, in a worker of its own. A job that is stopped is never heard again.

import { byId } from "./dom.js";
import { unpacked } from "./files.js";

/** @import { Event, Job } from "./protocol.d.ts" */

async function load() {
  const checker = await unpacked(byId("checker", HTMLScriptElement));
  const script = await unpacked(byId("worker", HTMLScriptElement), "text/javascript");
  const module = await WebAssembly.compile(await checker.arrayBuffer());
  return { module, address: URL.createObjectURL(script) };
}

export class Runner {
  #loaded = load();
  /** @type {{ worker?: Worker } | undefined} */
  #running;

  get isBusy() {
    return this.#running !== undefined;
  }

  /**
   * @param {Job | Promise<Job>} job
   * @param {(event: Event) => void} hear
   */
  async start(job, hear) {
    this.stop();
    /** @type {{ worker?: Worker }} */
    const own = (this.#running = {});
    /** @param {Event} event */
    const pass = (event) => {
      if (this.#running !== own) return;
      if (event.type === "done" || event.type === "failed") this.stop();
      hear(event);
    };
    /** @param {string} cause */
    const fail = (cause) => {
      const message = `this browser could not run the checker (${cause}); try a recent one`;
      pass({ type: "failed", message });
    };
    try {
      const [{ module, address }, ready] = await Promise.all([this.#loaded, job]);
      if (this.#running !== own) return;
      own.worker = new Worker(address);
      own.worker.onmessage = ({ data }) => pass(data);
      own.worker.onerror = ({ message }) => fail(message ?? "its worker did not start");
      own.worker.onmessageerror = () => fail("a message was lost");
      own.worker.postMessage({ module, job: ready });
    } catch (error) {
      fail(String(error));
    }
  }

  stop() {
    this.#running?.worker?.terminate();
    this.#running = undefined;
  }
}
