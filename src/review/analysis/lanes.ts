/**
 * Splits a list into neighbouring runs, one for each lane, because neighbouring files consult the
 * same others. A lane that runs out takes from the far end of the longest.
 */
export function shareOut<Item>(items: readonly Item[], lanes: number): (() => Item | undefined)[] {
  const boundary = (lane: number) => Math.round((lane * items.length) / lanes);
  const runs = Array.from({ length: lanes }, (_, lane) => ({
    next: boundary(lane),
    end: boundary(lane + 1),
  }));
  return runs.map((own) => () => {
    if (own.next < own.end) return items[own.next++];
    const longest = runs.reduce((a, b) => (b.end - b.next > a.end - a.next ? b : a));
    return longest.next < longest.end ? items[--longest.end] : undefined;
  });
}
