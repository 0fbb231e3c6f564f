namespace Constants;

enum Level : long { None, Low = 10, Medium, High = Low << 40, Both = Low | Medium, Last }

class Uses
{
    const int Width = Height * 2 + 1;
    const int Height = 3;
    const float Tenth = 0.1f;
    const string Name = "a" + nameof(Width);

    void Fold()
    {
        const byte local = 255;
        _ = Width;                                        // value: 7
        _ = local + 1;                                    // value: 256
        _ = -7 / 2;                                       // value: -3
        _ = 7 / 2.0;                                      // value: 3.5
        _ = 1 << 33;                                      // value: 2
        _ = 1L << 33;                                     // value: 8589934592
        _ = -1 >>> 28;                                    // value: 15
        _ = unchecked((byte)300);                         // value: 44
        _ = ~0u;                                          // value: 4294967295
        _ = -2147483648;                                  // type: int
        _ = -9223372036854775808;                         // type: long
        _ = 'a' + 1;                                      // value: 98
        _ = Tenth == 0.1;                                 // value: false
        _ = 0.1m + 0.2m;                                  // value: 0.3
        _ = $"{Name}!";                                   // value: "aWidth!"
        _ = Height > 2 ? "big" : "small";                 // value: "big"
        _ = sizeof(long);                                 // value: 8
        _ = default(Level);                               // value: 0
        _ = new int();                                    // value: 0
        _ = long.MaxValue;                                // value: 9223372036854775807
        _ = DayOfWeek.Friday;                             // value: 5
        _ = Level.Medium;                                 // value: 11
        _ = Level.High;                                   // value: 10995116277760
        _ = Level.Last;                                   // value: 12
    }
}
