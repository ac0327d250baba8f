// Loaded into the server with --import. Adds a line to $JOB_LOG for each body it has read and each job a worker is given.
import { subscribe } from "node:diagnostics_channel";
import { appendFileSync } from "node:fs";
import { Worker } from "node:worker_threads";

const log = (event) => appendFileSync(process.env.JOB_LOG, `${event}\n`);

subscribe("http.server.request.start", ({ request }) => {
  if (request.method === "POST") request.once("end", () => log("received"));
});

const { postMessage } = Worker.prototype;
Worker.prototype.postMessage = function (...args) {
  log("started");
  postMessage.apply(this, args);
};
