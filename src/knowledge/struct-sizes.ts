/** In a 64-bit process, for the library structs whose fields are private. */
const SIZES = new Map(
  Object.entries({
    "System.ArraySegment`1": 16,
    "System.Boolean": 1,
    "System.Collections.Immutable.ImmutableArray`1": 8,
    "System.DateOnly": 4,
    "System.DateTime": 8,
    "System.DateTimeOffset": 16,
    "System.Decimal": 16,
    "System.Double": 8,
    "System.Drawing.Color": 24,
    "System.Drawing.Point": 8,
    "System.Drawing.PointF": 8,
    "System.Drawing.Rectangle": 16,
    "System.Drawing.RectangleF": 16,
    "System.Drawing.Size": 8,
    "System.Drawing.SizeF": 8,
    "System.Guid": 16,
    "System.Half": 2,
    "System.Index": 4,
    "System.Int128": 16,
    "System.Memory`1": 16,
    "System.Numerics.BigInteger": 16,
    "System.Numerics.Complex": 16,
    "System.Range": 8,
    "System.ReadOnlyMemory`1": 16,
    "System.Single": 4,
    "System.Threading.CancellationToken": 8,
    "System.TimeOnly": 8,
    "System.TimeSpan": 8,
    "System.UInt128": 16,
    "UnityEngine.Bounds": 24,
    "UnityEngine.Matrix4x4": 64,
    "UnityEngine.Ray": 24,
    "UnityEngine.Rect": 16,
    "UnityEngine.Vector2Int": 8,
    "UnityEngine.Vector3Int": 12,
  }),
);

export function sizeOfLibraryStruct(fullName: string): number | undefined {
  return SIZES.get(fullName);
}
