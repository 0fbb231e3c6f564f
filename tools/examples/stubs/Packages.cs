// Signatures that fixtures need beyond tools/facts/packages. Code that uses them is never run.
namespace UnityEngine
{
    public sealed class SerializeField : Attribute;
}

namespace Microsoft.Extensions.Logging
{
    public enum LogLevel { Trace, Debug, Information, Warning, Error, Critical, None }

    public readonly struct EventId(int id, string name = null)
    {
        public static implicit operator EventId(int i) => new(i);
    }

    public interface ILogger;
    public interface ILogger<out TCategoryName> : ILogger;

    public static class LoggerExtensions
    {
        public static IDisposable BeginScope(this ILogger logger, string messageFormat, params object[] args);

        public static void Log(this ILogger logger, LogLevel logLevel, string message, params object[] args);
        public static void Log(this ILogger logger, LogLevel logLevel, Exception exception, string message, params object[] args);
        public static void Log(this ILogger logger, LogLevel logLevel, EventId eventId, string message, params object[] args);
        public static void Log(this ILogger logger, LogLevel logLevel, EventId eventId, Exception exception, string message, params object[] args);

        public static void LogTrace(this ILogger logger, string message, params object[] args);
        public static void LogTrace(this ILogger logger, Exception exception, string message, params object[] args);
        public static void LogTrace(this ILogger logger, EventId eventId, string message, params object[] args);
        public static void LogTrace(this ILogger logger, EventId eventId, Exception exception, string message, params object[] args);

        public static void LogDebug(this ILogger logger, string message, params object[] args);
        public static void LogDebug(this ILogger logger, Exception exception, string message, params object[] args);
        public static void LogDebug(this ILogger logger, EventId eventId, string message, params object[] args);
        public static void LogDebug(this ILogger logger, EventId eventId, Exception exception, string message, params object[] args);

        public static void LogInformation(this ILogger logger, string message, params object[] args);
        public static void LogInformation(this ILogger logger, Exception exception, string message, params object[] args);
        public static void LogInformation(this ILogger logger, EventId eventId, string message, params object[] args);
        public static void LogInformation(this ILogger logger, EventId eventId, Exception exception, string message, params object[] args);

        public static void LogWarning(this ILogger logger, string message, params object[] args);
        public static void LogWarning(this ILogger logger, Exception exception, string message, params object[] args);
        public static void LogWarning(this ILogger logger, EventId eventId, string message, params object[] args);
        public static void LogWarning(this ILogger logger, EventId eventId, Exception exception, string message, params object[] args);

        public static void LogError(this ILogger logger, string message, params object[] args);
        public static void LogError(this ILogger logger, Exception exception, string message, params object[] args);
        public static void LogError(this ILogger logger, EventId eventId, string message, params object[] args);
        public static void LogError(this ILogger logger, EventId eventId, Exception exception, string message, params object[] args);

        public static void LogCritical(this ILogger logger, string message, params object[] args);
        public static void LogCritical(this ILogger logger, Exception exception, string message, params object[] args);
        public static void LogCritical(this ILogger logger, EventId eventId, string message, params object[] args);
        public static void LogCritical(this ILogger logger, EventId eventId, Exception exception, string message, params object[] args);
    }
}

namespace Xunit
{
    public class FactAttribute : Attribute;

    public static class Assert
    {
        public static void True(bool condition);
        public static void False(bool condition);
        public static void Null(object value);
        public static void NotNull(object value);
        public static void Equal<T>(T expected, T actual);
        public static void NotEqual<T>(T expected, T actual);
        public static T Throws<T>(Action testCode) where T : Exception;
        public static T Throws<T>(Func<object> testCode) where T : Exception;
        public static Task<T> ThrowsAsync<T>(Func<Task> testCode) where T : Exception;
    }
}
