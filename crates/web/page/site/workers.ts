/** Runs the editor's tasks in workers, each of which has its own copy of the program's memory. */

import { tell } from "./host";
import type { Work, WorkerEvent } from "./messages";

/** What a worker is sent. `signal` is the address of a blob, which is revoked to have it wind up. */
export interface Order extends Work {
  module: WebAssembly.Module;
  signal: string;
}

/** A worker never gives memory back, so one that has been busy for longer is not used again. */
const BRIEF_MS = 1_000;

export class Workers {
  private readonly running = new Map<number, { worker: Worker; signal: string }>();
  private idle: Worker | undefined;

  constructor(private readonly module: WebAssembly.Module) {}

  start(work: Work): void {
    const [worker, began] = [this.idle ?? new Worker(WORKER), performance.now()];
    const order: Order = { ...work, module: this.module, signal: URL.createObjectURL(new Blob(["on"])) };
    this.idle = undefined;
    this.running.set(work.job, { worker, signal: order.signal });
    worker.onmessage = ({ data }: MessageEvent<WorkerEvent>): void => {
      tell(data);
      if (data.type === "Worked") this.end(work.job, !!data.output && performance.now() - began < BRIEF_MS);
    };
    worker.onerror = worker.onmessageerror = (): void => {
      tell({ type: "Worked", job: work.job, output: undefined });
      this.end(work.job, false);
    };
    worker.postMessage(order, [work.task.buffer]);
  }

  windUp(job: number): void {
    URL.revokeObjectURL(this.running.get(job)?.signal ?? "");
  }

  end(job: number, isUsedAgain: boolean): void {
    const worker = this.running.get(job)?.worker;
    this.windUp(job);
    this.running.delete(job);
    if (isUsedAgain && !this.idle) this.idle = worker;
    else worker?.terminate();
  }
}
