namespace Operators;

[Flags] enum Access : byte { Read = 1, Write = 2 }

struct Meters
{
    public static Meters operator +(Meters left, Meters right) => left;
    public static double operator /(Meters left, Meters right) => 0;
    public static Meters operator /(Meters left, double right) => left;
    public static Meters operator -(Meters value) => value;
    public static Meters operator ++(Meters value) => value;
    public static implicit operator Meters(int value) => default;
    public static explicit operator long(Meters value) => 0;
    public static explicit operator string(Meters value) => "";
}

struct Percent
{
    public static implicit operator float(Percent value) => 0;
}

unsafe struct Packet { public fixed byte Data[4]; }

class Truth
{
    public static Truth operator &(Truth left, Truth right) => left;
    public static bool operator true(Truth value) => true;
    public static bool operator false(Truth value) => false;
}

class Uses
{
    void Numbers(byte small, uint unsigned, int number, long? maybe, char letter, decimal money, nint native)
    {
        _ = small + small;                                // type: int
        _ = unsigned + number;                            // type: long
        _ = unsigned + 1;                                 // type: uint
        _ = -unsigned;                                    // type: long
        _ = letter - 'a';                                 // type: int
        _ = small << 2;                                   // type: int
        _ = number * 0.5f;                                // type: float
        _ = money / number;                               // type: decimal
        _ = native + number;                              // type: nint
        _ = maybe + number;                               // type: long?
        _ = maybe > number;                               // type: bool
        _ = maybe ?? number;                              // type: long
        _ = small += 1;                                   // type: byte
        _ = number + "";                                  // type: string
        _ = number > 0 ? small : number;                  // type: int
    }

    void Others(Access access, Meters length, Meters? maybe, Percent share, DateTime time, Truth truth, string text)
    {
        _ = access & ~Access.Read;                        // type: Access
        _ = access - Access.Read;                         // type: byte
        _ = length + 1;                                   // binds: Meters.operator +(Meters, Meters)
        _ = length / length;                              // type: double
        _ = length / 2.0;                                 // type: Meters
        _ = maybe + length;                               // type: Meters?
        _ = -length;                                      // binds: Meters.operator -(Meters)
        length++;                                         // binds: Meters.operator ++(Meters)
        length += length;                                 // binds: Meters.operator +(Meters, Meters)
        _ = (long)length;                                 // binds: Meters.operator explicit(Meters)
        _ = (Meters)1;                                    // binds: Meters.operator implicit(int)
        _ = share * 2;                                    // type: float
        _ = time - time;                                  // type: TimeSpan
        _ = time - TimeSpan.Zero;                         // type: DateTime
        _ = truth && truth;                               // type: Truth
        _ = text?.Length;                                 // type: int?
        _ = text?.Trim().Length.ToString();               // type: string
    }

    void Indexers(int[][] rows, string text, List<byte> bytes, Dictionary<string, Guid> table, Span<int> span)
    {
        _ = rows[0];                                      // type: int[]
        _ = rows[0][1..];                                 // type: int[]
        _ = text[^1];                                     // type: char
        _ = text[1..];                                    // type: string
        _ = bytes[^1];                                    // type: byte
        _ = bytes?[0];                                    // type: byte?
        _ = table[text];                                  // binds: Dictionary.this[](TKey)
        _ = span[0];                                      // type: int
    }

    unsafe void Pointers(Meters* first, byte* bytes, Packet packet)
    {
        _ = *first;                                       // type: Meters
        _ = bytes[1];                                     // type: byte
        _ = bytes - bytes;                                // type: long
        _ = &first;                                       // type: Meters**
        _ = packet.Data[0];                               // type: byte
    }

    T Sum<T>(T left, T right) where T : System.Numerics.INumber<T> =>
        left + right * T.One;                             // type: T
}
