namespace Locals;

class Scopes
{
    string item;

    void Declare(Dictionary<string, long> table, int[,] grid, object thing, System.Collections.ArrayList old)
    {
        { var item = 1.5; _ = item; }
        _ = item;                                         // binds: Scopes.item
        if (!table.TryGetValue("", out var found)) return;
        _ = found;                                        // type: long
        foreach (var entry in table)
            _ = entry;                                    // type: KeyValuePair<string, long>
        foreach (var (key, count) in table)
            _ = count;                                    // type: long
        foreach (var cell in grid)
            _ = cell;                                     // type: int
        foreach (var loose in old)
            _ = loose;                                    // type: object
        foreach (var step in 1..3)
            _ = step;                                     // type: short
        using var stream = new MemoryStream();
        _ = stream;                                       // type: MemoryStream
        try { } catch (IOException error) when (Shout(
            error.Message) != "") { }                     // binds: Exception.Message
        ref var first = ref grid[0, 0];
        _ = first;                                        // type: int
        _ = Twice(2);                                     // type: int[]
        static T[] Twice<T>(T value) => [value, value];
        var parse = (string text) => text.Length;
        _ = parse;                                        // type: Func<string, int>
        var group = Shout;
        _ = group;                                        // type: Func<string, string>
        Span<byte> buffer = stackalloc byte[4];
        _ = buffer[1..];                                  // type: Span<byte>
    }

    static string Shout(string text) => text;
}

static class Ranges
{
    public static IEnumerator<short> GetEnumerator(this Range range) => null;
}

class Attributed
{
    const string reason = "";

    [Obsolete(reason)]                                    // binds: Attributed.reason
    void Old(string reason) { }
}
