import { Worker } from "node:worker_threads";

/** The stack is as small as that of a main thread. */
const resourceLimits = { stackSizeMb: 1, maxOldGenerationSizeMb: 1024 };

/** The thread that runs the targets. It is replaced when it hangs or dies. */
export class FuzzThread {
  #file;
  #seconds;
  #worker;
  #started = new Int32Array(new SharedArrayBuffer(4));
  #current = new Uint8Array(new SharedArrayBuffer(8192));

  /** `seconds` is processor time for one input, so that a busy machine is not taken for a hang. */
  constructor(file, seconds) {
    this.#file = file;
    this.#seconds = seconds;
  }

  /** Gives the table of targets. */
  start() {
    const workerData = { started: this.#started, current: this.#current };
    this.#worker = new Worker(this.#file, { workerData, resourceLimits });
    return this.#answer(Infinity);
  }

  async run(job) {
    Atomics.store(this.#started, 0, 0);
    this.#worker.postMessage(job);
    try {
      return await this.#answer(this.#seconds);
    } catch (error) {
      await this.stop();
      const inputs = Atomics.load(this.#started, 0);
      const input = Buffer.from(this.#current).toString().replace(/\0+$/, "");
      await this.start();
      return { inputs, read: 0, fault: { input, cause: error.message, path: job.path } };
    }
  }

  stop() {
    return this.#worker.terminate();
  }

  #answer(seconds) {
    let [count, since] = [-1, process.cpuUsage()];
    let watch;
    return new Promise((resolve, reject) => {
      this.#worker.once("message", resolve).once("error", reject);
      watch = setInterval(() => {
        const now = Atomics.load(this.#started, 0);
        if (now !== count) [count, since] = [now, process.cpuUsage()];
        else if (process.cpuUsage(since).user > seconds * 1e6) reject(new Error(`hang: no end after ${seconds} s`));
      }, 100);
    }).finally(() => {
      clearInterval(watch);
      this.#worker.removeAllListeners("error");
    });
  }
}
