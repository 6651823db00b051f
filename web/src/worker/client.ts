// The page's end of a worker.
import type { Verbs } from "./protocol";
import PautaWorker from "./worker?worker&inline";

export class Client {
  private worker?: Worker;
  private waiting: ((answer: never | undefined) => void)[] = [];

  constructor(private readonly onFailure: (reason: string) => void) {}

  /** Answers come in order. There is none if the worker is stopped first, or fails. */
  ask<Verb extends keyof Verbs>(
    verb: Verb,
    request: Verbs[Verb]["request"],
  ): Promise<Verbs[Verb]["answer"] | undefined> {
    this.worker ??= this.start();
    this.worker.postMessage({ verb, ...request });
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  /** Ends whatever the worker is doing; the next request starts a new one. */
  stop(): void {
    if (this.waiting.length === 0) return;
    this.worker?.terminate();
    this.worker = undefined;
    for (const resolve of this.waiting.splice(0)) resolve(undefined);
  }

  private start(): Worker {
    const worker = new PautaWorker();
    worker.onmessage = (event) => this.waiting.shift()?.(event.data as never);
    worker.onerror = (event) => {
      event.preventDefault();
      this.stop();
      this.onFailure(event.message);
    };
    return worker;
  }
}
