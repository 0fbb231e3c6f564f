// UnityEngine.Object and its common descendants. A method that is listed comes with all its overloads.
using System;
using System.Collections;
using System.Collections.Generic;

namespace UnityEngine
{
    public class Object
    {
        public string name { get; set; }
        public int GetInstanceID();
        public override bool Equals(object other);
        public override int GetHashCode();
        public override string ToString();
        public static bool operator ==(Object x, Object y);
        public static bool operator !=(Object x, Object y);
        public static implicit operator bool(Object exists);
        public static void Destroy(Object obj);
        public static void Destroy(Object obj, float t);
        public static void DestroyImmediate(Object obj);
        public static void DestroyImmediate(Object obj, bool allowDestroyingAssets);
        public static void DontDestroyOnLoad(Object target);
        public static Object FindObjectOfType(Type type);
        public static Object FindObjectOfType(Type type, bool includeInactive);
        public static T FindObjectOfType<T>() where T : Object;
        public static T FindObjectOfType<T>(bool includeInactive) where T : Object;
        public static Object Instantiate(Object original);
        public static Object Instantiate(Object original, Transform parent);
        public static Object Instantiate(Object original, Transform parent, bool instantiateInWorldSpace);
        public static Object Instantiate(Object original, Vector3 position, Quaternion rotation);
        public static Object Instantiate(Object original, Vector3 position, Quaternion rotation, Transform parent);
        public static T Instantiate<T>(T original) where T : Object;
        public static T Instantiate<T>(T original, Transform parent) where T : Object;
        public static T Instantiate<T>(T original, Transform parent, bool worldPositionStays) where T : Object;
        public static T Instantiate<T>(T original, Vector3 position, Quaternion rotation) where T : Object;
        public static T Instantiate<T>(T original, Vector3 position, Quaternion rotation, Transform parent) where T : Object;
    }

    public sealed class GameObject : Object
    {
        public GameObject();
        public GameObject(string name);
        public GameObject(string name, params Type[] components);
        public Transform transform { get; }
        public GameObject gameObject { get; }
        public string tag { get; set; }
        public int layer { get; set; }
        public bool activeSelf { get; }
        public bool activeInHierarchy { get; }
        public void SetActive(bool value);
        public Component AddComponent(Type componentType);
        public T AddComponent<T>() where T : Component;
        public Component GetComponent(Type type);
        public Component GetComponent(string type);
        public T GetComponent<T>();
        public Component GetComponentInChildren(Type type, bool includeInactive = false);
        public T GetComponentInChildren<T>(bool includeInactive = false);
        public Component GetComponentInParent(Type type, bool includeInactive = false);
        public T GetComponentInParent<T>(bool includeInactive = false);
        public bool TryGetComponent(Type type, out Component component);
        public bool TryGetComponent<T>(out T component);
        public static GameObject Find(string name);
        public static GameObject FindWithTag(string tag);
        public static GameObject FindGameObjectWithTag(string tag);
        public static GameObject[] FindGameObjectsWithTag(string tag);
    }

    public class Component : Object
    {
        public Transform transform { get; }
        public GameObject gameObject { get; }
        public string tag { get; set; }
        public bool CompareTag(string tag);
        public Component GetComponent(Type type);
        public Component GetComponent(string type);
        public T GetComponent<T>();
        public Component GetComponentInChildren(Type t, bool includeInactive = false);
        public T GetComponentInChildren<T>(bool includeInactive = false);
        public Component GetComponentInParent(Type t, bool includeInactive = false);
        public T GetComponentInParent<T>(bool includeInactive = false);
        public Component[] GetComponents(Type type);
        public void GetComponents(Type type, List<Component> results);
        public T[] GetComponents<T>();
        public void GetComponents<T>(List<T> results);
        public bool TryGetComponent(Type type, out Component component);
        public bool TryGetComponent<T>(out T component);
    }

    public class Behaviour : Component
    {
        public bool enabled { get; set; }
        public bool isActiveAndEnabled { get; }
    }

    public class MonoBehaviour : Behaviour
    {
        public void Invoke(string methodName, float time);
        public Coroutine StartCoroutine(IEnumerator routine);
        public Coroutine StartCoroutine(string methodName);
        public Coroutine StartCoroutine(string methodName, object value);
        public void StopAllCoroutines();
        public static void print(object message);
    }

    public class ScriptableObject : Object
    {
        public static ScriptableObject CreateInstance(string className);
        public static ScriptableObject CreateInstance(Type type);
        public static T CreateInstance<T>() where T : ScriptableObject;
    }

    public class Transform : Component, IEnumerable
    {
        public Vector3 position { get; set; }
        public Vector3 localPosition { get; set; }
        public Vector3 localScale { get; set; }
        public Vector3 lossyScale { get; }
        public Vector3 eulerAngles { get; set; }
        public Vector3 localEulerAngles { get; set; }
        public Vector3 forward { get; set; }
        public Vector3 right { get; set; }
        public Vector3 up { get; set; }
        public Quaternion rotation { get; set; }
        public Quaternion localRotation { get; set; }
        public Matrix4x4 localToWorldMatrix { get; }
        public Matrix4x4 worldToLocalMatrix { get; }
        public Transform parent { get; set; }
        public Transform root { get; }
        public int childCount { get; }
        public Transform Find(string n);
        public Transform GetChild(int index);
        public IEnumerator GetEnumerator();
    }

    public sealed class RectTransform : Transform
    {
        public Rect rect { get; }
        public Vector2 anchoredPosition { get; set; }
        public Vector2 anchorMin { get; set; }
        public Vector2 anchorMax { get; set; }
        public Vector2 pivot { get; set; }
        public Vector2 sizeDelta { get; set; }
    }

    public sealed class Camera : Behaviour
    {
        public static Camera main { get; }
        public Rect rect { get; set; }
    }

    public enum ForceMode { Force = 0, Impulse = 1, VelocityChange = 2, Acceleration = 5 }

    public class Rigidbody : Component
    {
        public Vector3 position { get; set; }
        public Quaternion rotation { get; set; }
        public Vector3 velocity { get; set; }
        public Vector3 linearVelocity { get; set; }
        public Vector3 angularVelocity { get; set; }
        public void AddForce(Vector3 force);
        public void AddForce(Vector3 force, ForceMode mode);
        public void AddForce(float x, float y, float z);
        public void AddForce(float x, float y, float z, ForceMode mode);
    }

    public sealed class Rigidbody2D : Component
    {
        public Vector2 position { get; set; }
        public Vector2 velocity { get; set; }
        public Vector2 linearVelocity { get; set; }
    }

    public class Collider : Component
    {
        public Bounds bounds { get; }
        public Rigidbody attachedRigidbody { get; }
    }

    public class Collider2D : Behaviour
    {
        public Bounds bounds { get; }
        public Rigidbody2D attachedRigidbody { get; }
    }

    public class Renderer : Component
    {
        public Bounds bounds { get; set; }
        public Material material { get; set; }
        public Material sharedMaterial { get; set; }
    }

    public class Material : Object
    {
        public Color color { get; set; }
        public Texture mainTexture { get; set; }
        public Shader shader { get; set; }
    }

    public sealed class Mesh : Object
    {
        public Bounds bounds { get; set; }
    }

    public sealed class MeshFilter : Component
    {
        public Mesh mesh { get; set; }
        public Mesh sharedMesh { get; set; }
    }

    public sealed class Animation : Behaviour;
    public sealed class AnimationClip : Motion;
    public class Animator : Behaviour;
    public class AssetBundle : Object;
    public class AudioBehaviour : Behaviour;
    public sealed class AudioClip : Object;
    public sealed class AudioListener : AudioBehaviour;
    public sealed class AudioSource : AudioBehaviour;
    public class BoxCollider : Collider;
    public sealed class BoxCollider2D : Collider2D;
    public sealed class Canvas : Behaviour;
    public sealed class CanvasGroup : Behaviour;
    public class CapsuleCollider : Collider;
    public class CharacterController : Collider;
    public sealed class CircleCollider2D : Collider2D;
    public sealed class Font : Object;
    public class Joint : Component;
    public sealed class Light : Behaviour;
    public sealed class LineRenderer : Renderer;
    public class MeshCollider : Collider;
    public class MeshRenderer : Renderer;
    public class Motion : Object;
    public sealed class ParticleSystem : Component;
    public class RenderTexture : Texture;
    public sealed class Shader : Object;
    public class SkinnedMeshRenderer : Renderer;
    public class SphereCollider : Collider;
    public sealed class Sprite : Object;
    public sealed class SpriteRenderer : Renderer;
    public abstract class StateMachineBehaviour : ScriptableObject;
    public sealed class Terrain : Behaviour;
    public class TextAsset : Object;
    public sealed class TextMesh : Component;
    public class Texture : Object;
    public sealed class Texture2D : Texture;
    public sealed class TrailRenderer : Renderer;

    public class YieldInstruction;
    public sealed class Coroutine : YieldInstruction;
}

namespace UnityEngine.AI
{
    public sealed class NavMeshAgent : Behaviour;
}

namespace UnityEngine.Events
{
    public delegate void UnityAction();
    public delegate void UnityAction<T0>(T0 arg0);

    public class UnityEvent
    {
        public void AddListener(UnityAction call);
        public void RemoveListener(UnityAction call);
    }

    public class UnityEvent<T0>
    {
        public void AddListener(UnityAction<T0> call);
        public void RemoveListener(UnityAction<T0> call);
    }
}

namespace UnityEngine.EventSystems
{
    public abstract class UIBehaviour : MonoBehaviour;
    public class EventSystem : UIBehaviour;
}

namespace UnityEngine.UI
{
    public abstract class Graphic : EventSystems.UIBehaviour
    {
        public virtual Color color { get; set; }
        public RectTransform rectTransform { get; }
    }

    public abstract class MaskableGraphic : Graphic;
    public class Image : MaskableGraphic;
    public class RawImage : MaskableGraphic;
    public class Text : MaskableGraphic;
    public class ScrollRect : EventSystems.UIBehaviour;
    public class Selectable : EventSystems.UIBehaviour;

    public class Button : Selectable
    {
        public ButtonClickedEvent onClick { get; set; }

        public class ButtonClickedEvent : Events.UnityEvent;
    }

    public class Dropdown : Selectable;
    public class InputField : Selectable;
    public class Scrollbar : Selectable;
    public class Slider : Selectable;
    public class Toggle : Selectable;
}

namespace TMPro
{
    public abstract class TMP_Text : UnityEngine.UI.MaskableGraphic;
    public class TextMeshPro : TMP_Text;
    public class TextMeshProUGUI : TMP_Text;
    public class TMP_Dropdown : UnityEngine.UI.Selectable;
    public class TMP_InputField : UnityEngine.UI.Selectable;
}

namespace UnityEditor
{
    public class Editor : UnityEngine.ScriptableObject
    {
        public UnityEngine.Object target { get; set; }
    }

    public class EditorWindow : UnityEngine.ScriptableObject;
    public class MonoScript : UnityEngine.TextAsset;
    public class ScriptableWizard : EditorWindow;
}
