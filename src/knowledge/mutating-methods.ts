const UNITY_VECTOR = ["Set", "Normalize", "Scale"];

/**
 * Methods of library structs that are called in order to change the struct's own fields. Metadata
 * cannot tell: plenty of methods that are not marked `readonly` only read.
 */
const MUTATING_METHODS = new Map<string, readonly string[]>(
  Object.entries({
    "System.Buffers.SequenceReader`1": [
      "Advance",
      "AdvancePast",
      "AdvancePastAny",
      "AdvanceToEnd",
      "Rewind",
      "TryAdvanceTo",
      "TryAdvanceToAny",
      "TryRead",
      "TryReadExact",
      "TryReadTo",
      "TryReadToAny",
    ],
    "System.Drawing.Point": ["Offset"],
    "System.Drawing.Rectangle": ["Inflate", "Intersect", "Offset"],
    "System.Drawing.RectangleF": ["Inflate", "Intersect", "Offset"],
    "System.HashCode": ["Add", "AddBytes"],
    "System.Reflection.Metadata.BlobReader": ["Align", "Reset"],
    "System.Runtime.CompilerServices.DefaultInterpolatedStringHandler": [
      "AppendFormatted",
      "AppendLiteral",
    ],
    "System.Runtime.InteropServices.GCHandle": ["Free"],
    "System.Text.Json.Utf8JsonReader": ["Read", "Skip", "TrySkip"],
    "System.Threading.SpinLock": ["Enter", "Exit", "TryEnter"],
    "System.Threading.SpinWait": ["Reset", "SpinOnce"],
    "System.Threading.Tasks.Sources.ManualResetValueTaskSourceCore`1": [
      "OnCompleted",
      "Reset",
      "SetException",
      "SetResult",
    ],
    "UnityEngine.Bounds": ["Encapsulate", "Expand", "SetMinMax"],
    "UnityEngine.BoundsInt": ["ClampToBounds", "SetMinMax"],
    "UnityEngine.Matrix4x4": ["SetColumn", "SetRow", "SetTRS"],
    "UnityEngine.Plane": ["Flip", "Set3Points", "SetNormalAndPosition", "Translate"],
    "UnityEngine.Quaternion": ["Normalize", "Set", "SetFromToRotation", "SetLookRotation"],
    "UnityEngine.Rect": ["Set"],
    "UnityEngine.RectInt": ["ClampToBounds", "SetMinMax"],
    "UnityEngine.Vector2": UNITY_VECTOR,
    "UnityEngine.Vector2Int": ["Clamp", "Scale", "Set"],
    "UnityEngine.Vector3": UNITY_VECTOR,
    "UnityEngine.Vector3Int": ["Clamp", "Scale", "Set"],
    "UnityEngine.Vector4": UNITY_VECTOR,
  }),
);

/** Whether this instance method of a library struct is known to write to `this`. */
export function mutatesStruct(fullName: string, method: string): boolean {
  // Every struct enumerator of .NET keeps its position in its own fields.
  if (method === "MoveNext") return /Enumerator(`\d+)?$/.test(fullName);
  return MUTATING_METHODS.get(fullName)?.includes(method) ?? false;
}

/** Of those methods, the ones whose real work is done elsewhere, so that a copy does it as well. */
export function worksOutsideStruct(fullName: string, method: string): boolean {
  return (
    (fullName === "System.Runtime.InteropServices.GCHandle" && method === "Free") ||
    (fullName === "System.Threading.SpinWait" && method === "SpinOnce")
  );
}

/** Whether a library struct's setters store in the struct. Those of a handle or a view do not. */
export function isPlainData(fullName: string): boolean {
  return /^(System\.Drawing|System\.Numerics|UnityEngine)\.\w+$/.test(fullName);
}
