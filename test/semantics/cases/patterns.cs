namespace Patterns;

record Point(int X, double Y);
class Shape { public Point Corner; public int? Size; public (int A, string B) Pair; }
class Circle : Shape { public float Radius; }

class Matching
{
    void Match(object thing, Shape shape, long[] numbers, List<string> words, int? maybe)
    {
        if (thing is Circle circle)
            _ = circle.Radius;                            // type: float
        if (maybe is { } number)
            _ = number;                                   // type: int
        if (maybe is var same)
            _ = same;                                     // type: int?
        if (shape is { Corner.Y: var y, Size: > 0 and var size, Pair.B: var b })
        {
            _ = y;                                        // type: double
            _ = size;                                     // type: int
            _ = b;                                        // type: string
        }
        if (thing is Point(var x, _) point)
            _ = x;                                        // type: int
        if (numbers is [var head, .. var tail])
        {
            _ = head;                                     // type: long
            _ = tail;                                     // type: long[]
        }
        if (thing is Circle and var narrowed)
            _ = narrowed;                                 // type: Circle
        switch (thing)
        {
            case string text when text.Length > 0:
                _ = text;                                 // type: string
                break;
        }
        _ = thing switch { int i => i, long l => l, _ => throw null }; // type: long
        _ = shape switch { Circle c => c, _ => shape };   // type: Shape
    }
}
