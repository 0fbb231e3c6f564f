// Unity's commonest static members. A method that is listed comes with all its overloads.
using System;

namespace UnityEngine
{
    public struct Mathf
    {
        public const float PI = (float)Math.PI;
        public const float Deg2Rad = PI / 180f;
        public const float Rad2Deg = 1f / Deg2Rad;
        public const float Infinity = float.PositiveInfinity;
        public static readonly float Epsilon;
        public static float Abs(float f);
        public static int Abs(int value);
        public static bool Approximately(float a, float b);
        public static float Ceil(float f);
        public static int CeilToInt(float f);
        public static float Clamp(float value, float min, float max);
        public static int Clamp(int value, int min, int max);
        public static float Clamp01(float value);
        public static float Cos(float f);
        public static float Floor(float f);
        public static int FloorToInt(float f);
        public static float Lerp(float a, float b, float t);
        public static float Max(float a, float b);
        public static float Max(params float[] values);
        public static int Max(int a, int b);
        public static int Max(params int[] values);
        public static float Min(float a, float b);
        public static float Min(params float[] values);
        public static int Min(int a, int b);
        public static int Min(params int[] values);
        public static float Pow(float f, float p);
        public static float Round(float f);
        public static int RoundToInt(float f);
        public static float Sign(float f);
        public static float Sin(float f);
        public static float Sqrt(float f);
    }

    public class Debug
    {
        public static void Log(object message);
        public static void Log(object message, Object context);
        public static void LogError(object message);
        public static void LogError(object message, Object context);
        public static void LogErrorFormat(string format, params object[] args);
        public static void LogErrorFormat(Object context, string format, params object[] args);
        public static void LogException(Exception exception);
        public static void LogException(Exception exception, Object context);
        public static void LogFormat(string format, params object[] args);
        public static void LogFormat(Object context, string format, params object[] args);
        public static void LogWarning(object message);
        public static void LogWarning(object message, Object context);
        public static void LogWarningFormat(string format, params object[] args);
        public static void LogWarningFormat(Object context, string format, params object[] args);
    }

    public static class Random
    {
        public static float value { get; }
        public static float Range(float minInclusive, float maxInclusive);
        public static int Range(int minInclusive, int maxExclusive);
    }

    public sealed class Resources
    {
        public static Object Load(string path);
        public static Object Load(string path, Type systemTypeInstance);
        public static T Load<T>(string path) where T : Object;
    }

    public sealed class Screen
    {
        public static int width { get; }
        public static int height { get; }
    }

    public class Time
    {
        public static float deltaTime { get; }
        public static float fixedDeltaTime { get; set; }
        public static float time { get; }
        public static int frameCount { get; }
    }
}
