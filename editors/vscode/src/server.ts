// Starts and stops the server, one request after the other, so that two never run at once.

export interface Running {
  stop(): Promise<void>;
}

export class Server {
  private running: Running | undefined;
  private queue: Promise<void> = Promise.resolve();
  private wanted = false;

  constructor(
    private readonly launch: () => Promise<Running>,
    private readonly report: (error: unknown) => void,
  ) {}

  /** Stays true after a failed start, so that the failure is not reported again for each document. */
  get isWanted(): boolean {
    return this.wanted;
  }

  restart(): Promise<void> {
    this.wanted = true;
    return this.enqueue(async () => {
      await this.stopRunning();
      if (this.wanted) this.running = await this.launch();
    });
  }

  stop(): Promise<void> {
    this.wanted = false;
    return this.enqueue(() => this.stopRunning());
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    this.queue = this.queue.then(step).catch(this.report);
    return this.queue;
  }

  private async stopRunning(): Promise<void> {
    const running = this.running;
    this.running = undefined;
    // A server that hangs or has crashed cannot shut down in order, and is the usual reason for a restart.
    await running?.stop().catch(() => undefined);
  }
}
