/** The types that declare the LINQ operators of sequences in memory. */
export const LINQ_TO_OBJECTS = [
  "System.Linq.Enumerable",
  "System.Linq.AsyncEnumerable",
  "System.Linq.ImmutableArrayExtensions",
  "System.Linq.ParallelEnumerable",
];

export const LINQ_TO_PROVIDERS = "System.Linq.Queryable";

export type OperatorRole =
  /** Hands on its source. */
  | "converts"
  /** Deferred: computes each element. */
  | "projects"
  /** Deferred: tests each element. */
  | "filters"
  /** Deferred: changes the order. */
  | "orders"
  /** Deferred: cuts or extends by position. */
  | "splices"
  /** Runs at once, and builds a collection. */
  | "collects"
  /** Runs at once, and gives one value. */
  | "reduces";

const OPERATORS: Record<OperatorRole, string> = {
  converts: "AsEnumerable AsParallel AsQueryable Cast ToAsyncEnumerable",
  projects:
    "AggregateBy CountBy GroupBy GroupJoin Index Join LeftJoin RightJoin Select SelectMany Zip",
  filters: `Distinct DistinctBy Except ExceptBy Intersect IntersectBy OfType SkipWhile TakeWhile
    Union UnionBy Where`,
  orders: "Order OrderBy OrderByDescending OrderDescending Reverse Shuffle ThenBy ThenByDescending",
  splices: "Append Chunk Concat DefaultIfEmpty Prepend Skip SkipLast Take TakeLast",
  collects: "ToArray ToDictionary ToHashSet ToList ToLookup",
  reduces: `Aggregate All Any Average Contains Count ElementAt ElementAtOrDefault First
    FirstOrDefault Last LastOrDefault LongCount Max MaxBy Min MinBy SequenceEqual Single
    SingleOrDefault Sum`,
};

const ROLES = new Map(
  Object.entries(OPERATORS).flatMap(([role, names]) =>
    names.split(/\s+/).map((name) => [name, role as OperatorRole]),
  ),
);

export function roleOfOperator(name: string): OperatorRole | undefined {
  return ROLES.get(name);
}

export function runsAtOnce(role: OperatorRole): boolean {
  return role === "collects" || role === "reduces";
}

const READS_WHOLE_SOURCE = ["AggregateBy", "CountBy", "GroupBy", "TakeLast"];

/** Whether a deferred operator has finished with its source when it yields its first element. */
export function buffersSource(name: string): boolean {
  return roleOfOperator(name) === "orders" || READS_WHOLE_SOURCE.includes(name);
}

const DIRECTORY_WALKS = ["EnumerateDirectories", "EnumerateFiles"];

const ITERATORS = new Map([
  ["System.Collections.Concurrent.BlockingCollection`1", ["GetConsumingEnumerable"]],
  ["System.IO.Directory", [...DIRECTORY_WALKS, "EnumerateFileSystemEntries"]],
  ["System.IO.DirectoryInfo", [...DIRECTORY_WALKS, "EnumerateFileSystemInfos"]],
  ["System.IO.File", ["ReadLines", "ReadLinesAsync"]],
  ["System.Text.Json.JsonSerializer", ["DeserializeAsyncEnumerable"]],
]);

/** Whether a library method does its work only as its result is walked. */
export function isLibraryIterator(typeName: string, method: string): boolean {
  return ITERATORS.get(typeName)?.includes(method) ?? false;
}
