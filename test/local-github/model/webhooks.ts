import { createHmac, randomUUID } from "node:crypto";
import { request } from "node:http";
import type { App } from "./app.ts";
import type { Signal } from "./signal.ts";

export interface WebhookEvent {
  readonly event: string;
  readonly action: string;
  readonly installationId: number;
  readonly repositoryId: number | null;
  readonly payload: object;
}

/** One attempt to deliver an event. Attempts at the same event share a `guid`. */
export interface Delivery extends WebhookEvent {
  readonly id: bigint;
  readonly guid: string;
  readonly redelivery: boolean;
  readonly deliveredAt: Date;
  /** 0 when no answer came. */
  readonly statusCode: number;
  readonly milliseconds: number;
}

const ANSWER_MILLISECONDS = 10_000;

export class Webhooks {
  /** While unset, deliveries are recorded as failed. */
  url: string | undefined;
  /** Finished attempts, oldest first. */
  readonly deliveries: Delivery[] = [];
  readonly #app: App;
  readonly #changed: Signal;
  #held: WebhookEvent[] | undefined;
  #toFail = 0;
  #toDuplicate = 0;
  // Odd, and past 2^53: an id that went through `Number()` names no delivery.
  #lastId = 3_800_000_000_000_000_001n;

  constructor(app: App, changed: Signal) {
    this.#app = app;
    this.#changed = changed;
  }

  /** Keeps events back until `release`. */
  hold(): void {
    this.#held ??= [];
  }

  /** Stops holding, and leaves it to the caller to `send` what was held. */
  takeHeld(): WebhookEvent[] {
    const held = this.#held ?? [];
    this.#held = undefined;
    return held;
  }

  /** Sends the held events one after another, or all at once. */
  async release({ reversed = false, concurrently = false } = {}): Promise<void> {
    const held = this.takeHeld();
    if (reversed) held.reverse();
    if (concurrently) await Promise.all(held.map((event) => this.send(event)));
    else for (const event of held) await this.send(event);
  }

  /** The next attempts never reach the server, and are recorded as failed. */
  failNext(count = 1): void {
    this.#toFail = count;
  }

  /** The next events arrive twice at once, under one delivery guid. */
  duplicateNext(count = 1): void {
    this.#toDuplicate = count;
  }

  async send(event: WebhookEvent): Promise<void> {
    if (this.#held) {
      this.#held.push(event);
      return;
    }
    const guid = randomUUID();
    const attempts = [this.#attempt(event, guid, false)];
    if (this.#toDuplicate > 0) {
      this.#toDuplicate--;
      attempts.push(this.#attempt(event, guid, false));
    }
    await Promise.all(attempts);
  }

  redeliver(delivery: Delivery): Promise<Delivery> {
    return this.#attempt(delivery, delivery.guid, true);
  }

  async #attempt(event: WebhookEvent, guid: string, redelivery: boolean): Promise<Delivery> {
    const deliveredAt = new Date();
    const started = performance.now();
    const lost = this.#toFail > 0;
    if (lost) this.#toFail--;
    const statusCode = lost || !this.url ? 0 : await this.#post(this.url, event, guid);
    const milliseconds = performance.now() - started;

    this.#lastId += 2n;
    const delivery = {
      ...event,
      id: this.#lastId,
      guid,
      redelivery,
      deliveredAt,
      statusCode,
      milliseconds,
    };
    this.deliveries.push(delivery);
    this.#changed.notify();
    return delivery;
  }

  #post(url: string, { event, payload }: WebhookEvent, guid: string): Promise<number> {
    // A registered manifest may name a public address, and nothing here may leave the machine.
    if (!/^http:\/\/(127\.0\.0\.1|localhost|\[::1\])(:\d+)?\//.test(url)) return Promise.resolve(0);
    const body = JSON.stringify(payload);
    const signature = createHmac("sha256", this.#app.webhookSecret).update(body).digest("hex");
    const headers = {
      "content-type": "application/json",
      "user-agent": "GitHub-Hookshot/local",
      "x-github-event": event,
      "x-github-delivery": guid,
      "x-github-hook-installation-target-id": this.#app.id,
      "x-github-hook-installation-target-type": "integration",
      "x-hub-signature-256": `sha256=${signature}`,
    };
    const signal = AbortSignal.timeout(ANSWER_MILLISECONDS);
    return new Promise((resolve) => {
      request(url, { method: "POST", headers, signal, agent: false }, (response) => {
        response.resume();
        resolve(response.statusCode ?? 0);
      })
        .on("error", () => resolve(0))
        .end(body);
    });
  }
}
