using System.Runtime.CompilerServices;

namespace Overloads;

enum Kind { None }

class Base
{
    public void Pick(int exact) { }
    public virtual void Run(int exact) { }
}

class Uses : Base
{
    public void Pick(object loose) { }
    public override void Run(int exact) { }
    public void Run(double loose) { }

    void Wide(long value) { }
    void Wide(ulong value) { }
    void Wide(double value) { }
    void Zero(Kind kind) { }
    void Zero(object value) { }
    void Same<T>(T value) { }
    void Same(int value) { }
    void Same<T>(List<T> values) { }
    void Rest(params object[] values) { }
    void Rest(string first, int second = 0) { }
    void Rest(string first) { }
    void Pass(int value) { }
    void Pass(ref int value) { }
    void Named(int count, string text) { }
    void Named(string text, long count) { }
    void Call(Action action) { }
    void Call(Func<int> function) { }
    void Items(IEnumerable<int> items) { }
    void Items(ReadOnlySpan<int> items) { }
    void Ranked(string text) { }
    [OverloadResolutionPriority(1)] void Ranked(object value) { }

    Microsoft.Extensions.Primitives.StringValues header;

    void Choose(int number, byte small, string text, System.Text.StringBuilder builder, dynamic late)
    {
        Pick(1);                                          // binds: Uses.Pick(object)
        Run(1);                                           // binds: Uses.Run(double)
        Wide(small);                                      // binds: Uses.Wide(long)
        Wide(1f);                                         // binds: Uses.Wide(double)
        Zero(0);                                          // binds: Uses.Zero(Kind)
        Zero(1);                                          // binds: Uses.Zero(object)
        Same(number);                                     // binds: Uses.Same(int)
        Same(small);                                      // binds: Uses.Same(T)
        Same(new List<int>());                            // binds: Uses.Same(List<T>)
        Rest(text);                                       // binds: Uses.Rest(string)
        Rest(text, 1);                                    // binds: Uses.Rest(string, int)
        Rest(text, text);                                 // binds: Uses.Rest(object[])
        Pass(ref number);                                 // binds: Uses.Pass(ref int)
        Named(count: 1L, text: text);                     // binds: Uses.Named(string, long)
        Call(() => number++);                             // binds: Uses.Call(Func<int>)
        Call(() => { number++; });                        // binds: Uses.Call(Action)
        Call(() => throw null);                           // binds: Uses.Call(Func<int>)
        Items([1, 2]);                                    // binds: Uses.Items(ReadOnlySpan<int>)
        Ranked(text);                                     // binds: Uses.Ranked(object)
        builder.Append($"{number}");                      // binds: StringBuilder.Append(ref AppendInterpolatedStringHandler)
        _ = string.Format("", 1, 2, 3, 4);                // binds: String.Format(string, ReadOnlySpan<object>)
        _ = Math.Round(1m);                               // binds: Math.Round(decimal)
        _ = DateTime.TryParse(header, null, out _);       // binds: DateTime.TryParse(string, IFormatProvider, out DateTime)
        _ = Math.Abs(late);                               // type: dynamic
    }
}
