// A package that the analysis cannot see, for the fixtures' "unknown means silent" lines.
namespace Vendor;

public struct Gauge
{
    public int Value;
    public void Add() => Value++;
}

public class Widget
{
    public string Name { get; set; }
    public DateTime Made { get; set; }
    public Widget Next { get; set; }
    public virtual void Run() { }
}

public interface IListener
{
    void Hear();
}

public static class Api
{
    /// <summary>Takes anything, and gives whatever the fixture needs.</summary>
    public static dynamic Call(params object[] values);
    public static T Get<T>();
    public static void Run(Action action);
}

public static class Received
{
    public static void InOrder(Action calls);
}

public static class Arg
{
    public static T Any<T>();
}
