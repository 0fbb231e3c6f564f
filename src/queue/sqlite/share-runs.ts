/**
 * Gives each caller a run of the task that began after its call. Those who call during a run share
 * the next one, so a burst of webhooks waits for the disk twice and not once each.
 */
export function shareRuns(task: () => Promise<void>): () => Promise<void> {
  let lastEnded: Promise<unknown> = Promise.resolve();
  let next: Promise<void> | undefined;
  return () => {
    next ??= lastEnded.then(() => {
      next = undefined;
      return task();
    });
    lastEnded = next.catch(() => undefined);
    return next;
  };
}
