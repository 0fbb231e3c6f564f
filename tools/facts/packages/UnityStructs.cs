// Unity's mutable value types. A method that is listed comes with all its overloads.
namespace UnityEngine
{
    public struct Vector2
    {
        public float x, y;
        public Vector2(float x, float y);
        public float this[int index] { get; set; }
        public float magnitude { get; }
        public float sqrMagnitude { get; }
        public Vector2 normalized { get; }
        public static Vector2 zero { get; }
        public static Vector2 one { get; }
        public void Set(float newX, float newY);
        public void Normalize();
        public void Scale(Vector2 scale);
        public static Vector2 Scale(Vector2 a, Vector2 b);
        public static float Distance(Vector2 a, Vector2 b);
        public static float Dot(Vector2 lhs, Vector2 rhs);
        public static Vector2 Lerp(Vector2 a, Vector2 b, float t);
        public static Vector2 up { get; }
        public static Vector2 down { get; }
        public static Vector2 left { get; }
        public static Vector2 right { get; }
        public static Vector2 operator *(Vector2 a, Vector2 b);
        public static Vector2 operator /(Vector2 a, Vector2 b);
        public static implicit operator Vector2(Vector3 v);
        public static implicit operator Vector3(Vector2 v);
        public override string ToString();
        public string ToString(string format);
        public static Vector2 operator +(Vector2 a, Vector2 b);
        public static Vector2 operator -(Vector2 a, Vector2 b);
        public static Vector2 operator -(Vector2 a);
        public static Vector2 operator *(Vector2 a, float d);
        public static Vector2 operator *(float d, Vector2 a);
        public static Vector2 operator /(Vector2 a, float d);
        public static bool operator ==(Vector2 lhs, Vector2 rhs);
        public static bool operator !=(Vector2 lhs, Vector2 rhs);
    }

    public struct Vector3
    {
        public float x, y, z;
        public Vector3(float x, float y, float z);
        public float this[int index] { get; set; }
        public float magnitude { get; }
        public float sqrMagnitude { get; }
        public Vector3 normalized { get; }
        public static Vector3 zero { get; }
        public static Vector3 one { get; }
        public void Set(float newX, float newY, float newZ);
        public void Normalize();
        public void Scale(Vector3 scale);
        public static Vector3 Scale(Vector3 a, Vector3 b);
        public static float Distance(Vector3 a, Vector3 b);
        public static float Dot(Vector3 lhs, Vector3 rhs);
        public static Vector3 Lerp(Vector3 a, Vector3 b, float t);
        public Vector3(float x, float y);
        public static Vector3 up { get; }
        public static Vector3 down { get; }
        public static Vector3 left { get; }
        public static Vector3 right { get; }
        public static Vector3 forward { get; }
        public static Vector3 back { get; }
        public static Vector3 Normalize(Vector3 value);
        public static Vector3 Cross(Vector3 lhs, Vector3 rhs);
        public override string ToString();
        public string ToString(string format);
        public static Vector3 operator +(Vector3 a, Vector3 b);
        public static Vector3 operator -(Vector3 a, Vector3 b);
        public static Vector3 operator -(Vector3 a);
        public static Vector3 operator *(Vector3 a, float d);
        public static Vector3 operator *(float d, Vector3 a);
        public static Vector3 operator /(Vector3 a, float d);
        public static bool operator ==(Vector3 lhs, Vector3 rhs);
        public static bool operator !=(Vector3 lhs, Vector3 rhs);
    }

    public struct Vector4
    {
        public float x, y, z, w;
        public Vector4(float x, float y, float z, float w);
        public float this[int index] { get; set; }
        public float magnitude { get; }
        public float sqrMagnitude { get; }
        public Vector4 normalized { get; }
        public static Vector4 zero { get; }
        public static Vector4 one { get; }
        public void Set(float newX, float newY, float newZ, float newW);
        public void Normalize();
        public void Scale(Vector4 scale);
        public static Vector4 Scale(Vector4 a, Vector4 b);
        public static float Distance(Vector4 a, Vector4 b);
        public static float Dot(Vector4 lhs, Vector4 rhs);
        public static Vector4 Lerp(Vector4 a, Vector4 b, float t);
        public Vector4(float x, float y, float z);
        public Vector4(float x, float y);
        public static Vector4 Normalize(Vector4 a);
        public static implicit operator Vector4(Vector2 v);
        public static implicit operator Vector4(Vector3 v);
        public static implicit operator Vector2(Vector4 v);
        public static implicit operator Vector3(Vector4 v);
        public override string ToString();
        public string ToString(string format);
        public static Vector4 operator +(Vector4 a, Vector4 b);
        public static Vector4 operator -(Vector4 a, Vector4 b);
        public static Vector4 operator -(Vector4 a);
        public static Vector4 operator *(Vector4 a, float d);
        public static Vector4 operator *(float d, Vector4 a);
        public static Vector4 operator /(Vector4 a, float d);
        public static bool operator ==(Vector4 lhs, Vector4 rhs);
        public static bool operator !=(Vector4 lhs, Vector4 rhs);
    }

    public struct Vector2Int
    {
        public Vector2Int(int x, int y);
        public int x { get; set; }
        public int y { get; set; }
        public void Set(int x, int y);
        public void Clamp(Vector2Int min, Vector2Int max);
        public void Scale(Vector2Int scale);
        public static Vector2Int Scale(Vector2Int a, Vector2Int b);
        public static implicit operator Vector2(Vector2Int v);
        public override string ToString();
        public string ToString(string format);
        public static bool operator ==(Vector2Int lhs, Vector2Int rhs);
        public static bool operator !=(Vector2Int lhs, Vector2Int rhs);
    }

    public struct Vector3Int
    {
        public Vector3Int(int x, int y, int z);
        public Vector3Int(int x, int y);
        public int x { get; set; }
        public int y { get; set; }
        public int z { get; set; }
        public void Set(int x, int y, int z);
        public void Clamp(Vector3Int min, Vector3Int max);
        public void Scale(Vector3Int scale);
        public static Vector3Int Scale(Vector3Int a, Vector3Int b);
        public static implicit operator Vector3(Vector3Int v);
        public override string ToString();
        public string ToString(string format);
        public static bool operator ==(Vector3Int lhs, Vector3Int rhs);
        public static bool operator !=(Vector3Int lhs, Vector3Int rhs);
    }

    public struct Quaternion
    {
        public float x, y, z, w;
        public Quaternion(float x, float y, float z, float w);
        public Vector3 eulerAngles { get; set; }
        public Quaternion normalized { get; }
        public static Quaternion identity { get; }
        public void Set(float newX, float newY, float newZ, float newW);
        public void SetFromToRotation(Vector3 fromDirection, Vector3 toDirection);
        public void SetLookRotation(Vector3 view);
        public void SetLookRotation(Vector3 view, Vector3 up);
        public void Normalize();
        public static Quaternion Normalize(Quaternion q);
        public static Quaternion Euler(Vector3 euler);
        public static Quaternion Euler(float x, float y, float z);
        public static Quaternion operator *(Quaternion lhs, Quaternion rhs);
        public static Vector3 operator *(Quaternion rotation, Vector3 point);
        public override string ToString();
        public string ToString(string format);
        public static bool operator ==(Quaternion lhs, Quaternion rhs);
        public static bool operator !=(Quaternion lhs, Quaternion rhs);
    }

    public struct Color
    {
        public float r, g, b, a;
        public Color(float r, float g, float b);
        public Color(float r, float g, float b, float a);
        public static Color black { get; }
        public static Color white { get; }
        public static Color clear { get; }
        public static Color red { get; }
        public static Color green { get; }
        public static Color blue { get; }
        public static implicit operator Vector4(Color c);
        public static implicit operator Color(Vector4 v);
        public override string ToString();
        public string ToString(string format);
        public static bool operator ==(Color lhs, Color rhs);
        public static bool operator !=(Color lhs, Color rhs);
    }

    public struct Color32
    {
        public byte r, g, b, a;
        public Color32(byte r, byte g, byte b, byte a);
        public static implicit operator Color32(Color c);
        public static implicit operator Color(Color32 c);
        public override string ToString();
        public string ToString(string format);
    }

    public struct Rect
    {
        public Rect(float x, float y, float width, float height);
        public Rect(Vector2 position, Vector2 size);
        public Rect(Rect source);
        public float x { get; set; }
        public float y { get; set; }
        public float width { get; set; }
        public float height { get; set; }
        public float xMin { get; set; }
        public float xMax { get; set; }
        public float yMin { get; set; }
        public float yMax { get; set; }
        public Vector2 position { get; set; }
        public Vector2 center { get; set; }
        public Vector2 size { get; set; }
        public void Set(float x, float y, float width, float height);
        public override string ToString();
        public string ToString(string format);
        public static bool operator ==(Rect lhs, Rect rhs);
        public static bool operator !=(Rect lhs, Rect rhs);
    }

    public struct RectInt
    {
        public int x { get; set; }
        public int y { get; set; }
        public int width { get; set; }
        public int height { get; set; }
        public void ClampToBounds(RectInt bounds);
        public void SetMinMax(Vector2Int minPosition, Vector2Int maxPosition);
        public override string ToString();
        public string ToString(string format);
    }

    public struct Bounds
    {
        public Bounds(Vector3 center, Vector3 size);
        public Vector3 center { get; set; }
        public Vector3 size { get; set; }
        public Vector3 extents { get; set; }
        public Vector3 min { get; set; }
        public Vector3 max { get; set; }
        public bool Contains(Vector3 point);
        public bool Intersects(Bounds bounds);
        public void Encapsulate(Vector3 point);
        public void Encapsulate(Bounds bounds);
        public void Expand(float amount);
        public void Expand(Vector3 amount);
        public void SetMinMax(Vector3 min, Vector3 max);
        public override string ToString();
        public string ToString(string format);
        public static bool operator ==(Bounds lhs, Bounds rhs);
        public static bool operator !=(Bounds lhs, Bounds rhs);
    }

    public struct BoundsInt
    {
        public Vector3Int position { get; set; }
        public Vector3Int size { get; set; }
        public void ClampToBounds(BoundsInt bounds);
        public void SetMinMax(Vector3Int minPosition, Vector3Int maxPosition);
        public override string ToString();
        public string ToString(string format);
        public static bool operator ==(BoundsInt lhs, BoundsInt rhs);
        public static bool operator !=(BoundsInt lhs, BoundsInt rhs);
    }

    public struct Matrix4x4
    {
        public static Matrix4x4 identity { get; }
        public Matrix4x4 inverse { get; }
        public void SetColumn(int index, Vector4 column);
        public void SetRow(int index, Vector4 row);
        public void SetTRS(Vector3 pos, Quaternion q, Vector3 s);
        public static Matrix4x4 operator *(Matrix4x4 lhs, Matrix4x4 rhs);
        public static Vector4 operator *(Matrix4x4 lhs, Vector4 vector);
        public override string ToString();
        public string ToString(string format);
        public static bool operator ==(Matrix4x4 lhs, Matrix4x4 rhs);
        public static bool operator !=(Matrix4x4 lhs, Matrix4x4 rhs);
    }

    public struct Plane
    {
        public Vector3 normal { get; set; }
        public float distance { get; set; }
        public void Flip();
        public void Set3Points(Vector3 a, Vector3 b, Vector3 c);
        public void SetNormalAndPosition(Vector3 inNormal, Vector3 inPoint);
        public void Translate(Vector3 translation);
        public static Plane Translate(Plane plane, Vector3 translation);
        public override string ToString();
        public string ToString(string format);
    }

    public struct Ray
    {
        public Ray(Vector3 origin, Vector3 direction);
        public Vector3 origin { get; set; }
        public Vector3 direction { get; set; }
        public override string ToString();
        public string ToString(string format);
    }
}
