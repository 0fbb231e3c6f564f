export type CollectionKind =
  | "list"
  | "dictionary"
  | "set"
  | "sorted"
  | "ordered"
  | "linkedList"
  | "queue"
  | "hashtable"
  | "concurrent";

const GENERIC = "System.Collections.Generic";

const KINDS = new Map<string, CollectionKind>([
  ["System.Collections.ArrayList", "list"],
  ["System.Collections.Hashtable", "hashtable"],
  ["System.Collections.Queue", "queue"],
  ["System.Collections.SortedList", "sorted"],
  ["System.Collections.Stack", "queue"],
  ["System.Collections.Concurrent.BlockingCollection`1", "concurrent"],
  ["System.Collections.Concurrent.ConcurrentBag`1", "concurrent"],
  ["System.Collections.Concurrent.ConcurrentDictionary`2", "concurrent"],
  ["System.Collections.Concurrent.ConcurrentQueue`1", "concurrent"],
  ["System.Collections.Concurrent.ConcurrentStack`1", "concurrent"],
  ["System.Collections.ObjectModel.Collection`1", "list"],
  [`${GENERIC}.Dictionary\`2`, "dictionary"],
  [`${GENERIC}.HashSet\`1`, "set"],
  [`${GENERIC}.IList\`1`, "list"],
  [`${GENERIC}.LinkedList\`1`, "linkedList"],
  [`${GENERIC}.List\`1`, "list"],
  [`${GENERIC}.OrderedDictionary\`2`, "ordered"],
  [`${GENERIC}.PriorityQueue\`2`, "queue"],
  [`${GENERIC}.Queue\`1`, "queue"],
  [`${GENERIC}.SortedDictionary\`2`, "sorted"],
  [`${GENERIC}.SortedList\`2`, "sorted"],
  [`${GENERIC}.SortedSet\`1`, "sorted"],
  [`${GENERIC}.Stack\`1`, "queue"],
]);

export function kindOfCollection(fullName: string): CollectionKind | undefined {
  return KINDS.get(fullName);
}

export type CollectionChange = "adds" | "removes" | "reorders";

const MUTATORS: Record<CollectionChange, string> = {
  adds: `Add AddAfter AddBefore AddFirst AddLast AddOrUpdate AddRange Enqueue EnqueueRange GetOrAdd
    Insert InsertRange Push PushRange SymmetricExceptWith TryAdd UnionWith`,
  removes: `Clear Dequeue ExceptWith IntersectWith Pop Remove RemoveAll RemoveAt RemoveFirst
    RemoveLast RemoveRange RemoveWhere TryDequeue TryPop TryRemove TryTake`,
  reorders: "Move Reverse Sort",
};

const CHANGES = new Map(
  Object.entries(MUTATORS).flatMap(([change, names]) =>
    names.split(/\s+/).map((name) => [name, change as CollectionChange]),
  ),
);

/** What a method of this name does, if it belongs to a mutable collection. */
export function changeNamed(method: string): CollectionChange | undefined {
  return CHANGES.get(method);
}

/** The immutable collections have the same methods, which return a changed copy. */
export function declaresMutators(fullName: string): boolean {
  if (isImmutableCollection(fullName)) return false;
  return fullName.startsWith("System.Collections.");
}

export function isImmutableCollection(fullName: string): boolean {
  return fullName.startsWith("System.Collections.Immutable.") && !fullName.includes("+");
}
