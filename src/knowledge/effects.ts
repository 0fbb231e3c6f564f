import { isImmutableCollection } from "./collections.ts";

// What library methods do besides returning a value. Metadata cannot tell.

const EVERY = /./;
const NUMBERS = "Byte Decimal Double Int16 Int32 Int64 SByte Single UInt16 UInt32 UInt64";
const TIMES = "DateOnly DateTime DateTimeOffset TimeOnly TimeSpan";
const OTHER_VALUES = `Boolean Char Math MathF MemoryExtensions Nullable\`1 String Version
  Numerics.BigInteger Numerics.Complex Numerics.Matrix3x2 Numerics.Matrix4x4 Numerics.Quaternion
  Numerics.Vector2 Numerics.Vector3 Numerics.Vector4`;
const LOOKUPS = /^(Contains|IndexOf|LastIndexOf)/;

const PURE_METHODS = new Map<string, RegExp>([
  ...`${NUMBERS} ${TIMES} ${OTHER_VALUES}`
    .split(/\s+/)
    .map((name): [string, RegExp] => [`System.${name}`, EVERY]),
  ["System.Array", /^(Find|Exists|ConvertAll|IndexOf|LastIndexOf)/],
  ["System.Collections.Generic.Dictionary`2", LOOKUPS],
  ["System.Collections.Generic.HashSet`1", LOOKUPS],
  ["System.Collections.Generic.ICollection`1", LOOKUPS],
  ["System.Collections.Generic.IDictionary`2", LOOKUPS],
  ["System.Collections.Generic.List`1", /^(AsReadOnly|Con|Exists|Find|GetRange|(Last)?IndexOf)/],
  ["System.Enum", /^(HasFlag|IsDefined|ToString)$/],
  ["System.Guid", /^(CompareTo|NewGuid|ToString)$/],
  ["System.IO.Path", /^(ChangeExtension|Combine|GetDirectoryName|GetExtension|GetFileName|Join)/],
  ["System.Memory`1", /^Slice$/],
  ["System.Net.WebUtility", EVERY],
  ["System.ReadOnlyMemory`1", /^Slice$/],
  ["System.ReadOnlySpan`1", /^Slice$/],
  ["System.Span`1", /^Slice$/],
  ["System.Text.RegularExpressions.Regex", /^(Escape|Replace|Split|Unescape)$/],
  ["System.TimeZoneInfo", /^ConvertTime/],
  ["System.Uri", /^(Escape|Unescape)/],
  ["UnityEngine.Mathf", EVERY],
  ["UnityEngine.Quaternion", EVERY],
  ["UnityEngine.Vector2", EVERY],
  ["UnityEngine.Vector3", EVERY],
]);

/** Parsing is run for its exception, and the others write to the intern pool or to an argument. */
const CALLED_FOR_EFFECT = /^(Parse|Try|Intern$|CopyTo$|Create$|GetEnumerator$)/;

/** Whether a library method that returns a value does nothing else. */
export function isPureMethod(typeName: string, method: string): boolean {
  if (CALLED_FOR_EFFECT.test(method)) return false;
  return isImmutableCollection(typeName) || (PURE_METHODS.get(typeName)?.test(method) ?? false);
}

const READS = /^Read/;

/** Beside those of the collections, in `collections.ts`. */
const MUTATORS = new Map<string, RegExp>([
  ["System.Data.Common.DbCommand", /^ExecuteNonQuery/],
  ["System.Data.Common.DbDataReader", /^(Read|NextResult)/],
  ["System.Data.IDataReader", /^(Read|NextResult)/],
  ["System.Data.IDbCommand", /^ExecuteNonQuery/],
  ["System.Diagnostics.Process", /^(Start|WaitForExit)$/],
  ["System.IO.BinaryReader", READS],
  ["System.IO.Stream", /^(Read|Seek)/],
  ["System.IO.TextReader", READS],
  ["System.Threading.Channels.ChannelReader`1", /^TryRead$/],
  ["System.Threading.Channels.ChannelWriter`1", /^Try(Write|Complete)$/],
  ["System.Threading.CountdownEvent", /^Signal$/],
  ["System.Threading.EventWaitHandle", /^(Set|Reset)$/],
  ["System.Threading.Interlocked", /^(Add|And|CompareExchange|Decrement|Exchange|Increment|Or)$/],
  ["System.Threading.Monitor", /^TryEnter$/],
  ["System.Threading.SemaphoreSlim", /^(Release|Wait)$/],
  ["System.Threading.Tasks.TaskCompletionSource", /^TrySet/],
  ["System.Threading.Tasks.TaskCompletionSource`1", /^TrySet/],
  ["System.Xml.XmlReader", /^(Read|MoveTo)/],
]);

/** Whether a method of this library type, or an override of it, changes state. */
export function isMutatingMethod(typeName: string, method: string): boolean {
  return MUTATORS.get(typeName)?.test(method) ?? false;
}
