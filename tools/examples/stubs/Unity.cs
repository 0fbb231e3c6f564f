// Signatures only: code that uses these is compiled, never run.
namespace UnityEngine;

public class Object
{
    public string name { get; set; }
    public static extern void Destroy(Object obj);
    public static extern void DestroyImmediate(Object obj);
    public static extern T Instantiate<T>(T original) where T : Object;
    public static extern T FindObjectOfType<T>() where T : Object;
    public static extern bool operator ==(Object x, Object y);
    public static extern bool operator !=(Object x, Object y);
    public static extern implicit operator bool(Object exists);
}

public sealed class GameObject(string name = "") : Object
{
    public Transform transform { get; }
    public extern T GetComponent<T>();
    public extern T AddComponent<T>() where T : Component;
    public extern void SetActive(bool value);
    public static extern GameObject Find(string name);
}

public class Component : Object
{
    public GameObject gameObject { get; }
    public Transform transform { get; }
    public extern T GetComponent<T>();
}

public class Behaviour : Component { public bool enabled { get; set; } }
public class MonoBehaviour : Behaviour;
public class ScriptableObject : Object;
public sealed class Camera : Behaviour { public static Camera main { get; } }
public class Collider : Component { public bool enabled { get; set; } }

public class Transform : Component
{
    public Vector3 position { get; set; }
    public Vector3 localScale { get; set; }
    public Transform parent { get; set; }
    public extern void Translate(Vector3 translation);
}

public class Rigidbody : Component
{
    public Vector3 velocity { get; set; }
    public extern void AddForce(Vector3 force);
}

public struct Vector2(float x, float y)
{
    public float x = x, y = y;
    public extern void Set(float newX, float newY);
    public extern void Normalize();
}

public struct Vector3(float x, float y, float z)
{
    public float x = x, y = y, z = z;
    public static Vector3 zero => default;
    public static Vector3 up => new(0, 1, 0);
    public extern Vector3 normalized { get; }
    public extern void Set(float newX, float newY, float newZ);
    public extern void Normalize();
    public static extern Vector3 operator +(Vector3 a, Vector3 b);
    public static extern Vector3 operator -(Vector3 a, Vector3 b);
    public static extern Vector3 operator *(Vector3 a, float d);
}

public static class Debug
{
    public static extern void Log(object message);
    public static extern void LogFormat(string format, params object[] args);
    public static extern void Assert(bool condition);
}

public sealed class SerializeField : Attribute;
