// Signatures only: code that uses these is compiled, never run.
namespace Microsoft.Data.SqlClient
{
    public sealed class SqlParameter
    {
        public SqlParameter(string parameterName, object value) { }
        public SqlParameter(string parameterName, System.Data.SqlDbType dbType) { }
        public SqlParameter(string parameterName, System.Data.SqlDbType dbType, int size) { }
        public object Value { get; set; }
    }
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
        public static extern IDisposable BeginScope(this ILogger logger, string messageFormat, params object[] args);

        public static extern void Log(this ILogger logger, LogLevel logLevel, string message, params object[] args);
        public static extern void Log(this ILogger logger, LogLevel logLevel, Exception exception, string message, params object[] args);
        public static extern void Log(this ILogger logger, LogLevel logLevel, EventId eventId, string message, params object[] args);
        public static extern void Log(this ILogger logger, LogLevel logLevel, EventId eventId, Exception exception, string message, params object[] args);

        public static extern void LogTrace(this ILogger logger, string message, params object[] args);
        public static extern void LogTrace(this ILogger logger, Exception exception, string message, params object[] args);
        public static extern void LogTrace(this ILogger logger, EventId eventId, string message, params object[] args);
        public static extern void LogTrace(this ILogger logger, EventId eventId, Exception exception, string message, params object[] args);

        public static extern void LogDebug(this ILogger logger, string message, params object[] args);
        public static extern void LogDebug(this ILogger logger, Exception exception, string message, params object[] args);
        public static extern void LogDebug(this ILogger logger, EventId eventId, string message, params object[] args);
        public static extern void LogDebug(this ILogger logger, EventId eventId, Exception exception, string message, params object[] args);

        public static extern void LogInformation(this ILogger logger, string message, params object[] args);
        public static extern void LogInformation(this ILogger logger, Exception exception, string message, params object[] args);
        public static extern void LogInformation(this ILogger logger, EventId eventId, string message, params object[] args);
        public static extern void LogInformation(this ILogger logger, EventId eventId, Exception exception, string message, params object[] args);

        public static extern void LogWarning(this ILogger logger, string message, params object[] args);
        public static extern void LogWarning(this ILogger logger, Exception exception, string message, params object[] args);
        public static extern void LogWarning(this ILogger logger, EventId eventId, string message, params object[] args);
        public static extern void LogWarning(this ILogger logger, EventId eventId, Exception exception, string message, params object[] args);

        public static extern void LogError(this ILogger logger, string message, params object[] args);
        public static extern void LogError(this ILogger logger, Exception exception, string message, params object[] args);
        public static extern void LogError(this ILogger logger, EventId eventId, string message, params object[] args);
        public static extern void LogError(this ILogger logger, EventId eventId, Exception exception, string message, params object[] args);

        public static extern void LogCritical(this ILogger logger, string message, params object[] args);
        public static extern void LogCritical(this ILogger logger, Exception exception, string message, params object[] args);
        public static extern void LogCritical(this ILogger logger, EventId eventId, string message, params object[] args);
        public static extern void LogCritical(this ILogger logger, EventId eventId, Exception exception, string message, params object[] args);
    }
}

namespace Xunit
{
    public class FactAttribute : Attribute;

    public static class Assert
    {
        public static extern void True(bool condition);
        public static extern void False(bool condition);
        public static extern void Null(object value);
        public static extern void NotNull(object value);
        public static extern void Equal<T>(T expected, T actual);
        public static extern void NotEqual<T>(T expected, T actual);
        public static extern T Throws<T>(Action testCode) where T : Exception;
        public static extern T Throws<T>(Func<object> testCode) where T : Exception;
        public static extern Task<T> ThrowsAsync<T>(Func<Task> testCode) where T : Exception;
    }
}
