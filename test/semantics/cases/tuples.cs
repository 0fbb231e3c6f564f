namespace Tuples;

class Size { }

static class Sizes
{
    public static void Deconstruct(this Size size, out float width, out string unit) => (width, unit) = (0, "");
}

class Uses
{
    (int Count, string Name) Find() => default;

    void Read(string text, Size size, List<(long Id, bool Seen)> rows, Tuple<int, char> old)
    {
        _ = Find().Name;                                  // type: string
        _ = Find().Item1;                                 // type: int
        _ = (text, text.Length).Length;                   // type: int
        _ = rows.First().Seen;                            // type: bool
        _ = rows.Select(row => (row.Id, Half: 0.5f)).First().Half; // type: float
        var (count, (id, _)) = (1, rows[0]);
        _ = id;                                           // type: long
        (var width, var unit) = size;
        _ = width;                                        // type: float
        var (_, letter) = old;
        _ = letter;                                       // type: char
        var (number, name) = new KeyValuePair<int, string>(); // type: (int, string)
        (float across, string _) = size;                  // type: (float, string)
        _ = Find() == (1, "");                            // type: bool
        var wide = (1, 2, 3, 4, 5, 6, 7, 8L, Last: "");
        _ = wide.Last;                                    // type: string
        _ = wide.Item8;                                   // type: long
        _ = (1, 2, 3, 4, 5, 6, 7, 8L).Item8;              // type: long
        _ = new { text, Size = 1.0 }.Size;                // type: double
    }
}
