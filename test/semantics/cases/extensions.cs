namespace Extensions
{
    static class Far
    {
        public static long Measure(this string text) => 0;
        public static long Trim(this string text, long count) => 0;
        public static int Trim(this string text) => 0;
        public static T Touch<T>(this T value) where T : struct => value;
        public static string Touch(this object value) => "";
        public static void Bump(this ref int value) { }

        extension<T>(List<T> list)
        {
            public T Head => list[0];                     // type: T
            public T[] Twice(int count) => [];
            public static List<T> Blank => [];
            public static T Make() => default;
        }
    }

    namespace Inner
    {
        static class Near
        {
            public static short Measure(this object text) => 0;
        }

        class Uses
        {
            void Call(string text, int number, List<byte> bytes, int[] array)
            {
                _ = text.Measure();                       // binds: Near.Measure(object)
                _ = text.Trim();                          // binds: String.Trim()
                _ = text.Trim(1L);                        // binds: Far.Trim(string, long)
                _ = Far.Measure(text);                    // binds: Far.Measure(string)
                _ = number.Touch();                       // type: int
                _ = text.Touch();                         // type: string
                number.Bump();                            // binds: Far.Bump(ref int)
                _ = bytes.Count();                        // binds: Enumerable.Count(IEnumerable<TSource>)
                _ = array.Contains(1);                    // binds: MemoryExtensions.Contains(ReadOnlySpan<T>, T)
                _ = bytes.Head;                           // type: byte
                _ = bytes.Twice(2);                       // type: byte[]
                _ = List<char>.Blank;                     // type: List<char>
                _ = List<char>.Make();                    // type: char
                Func<short> measure = text.Measure;       // binds: Near.Measure(object)
                Func<int, bool> has = array.Contains;             // binds: Enumerable.Contains(IEnumerable<TSource>, TSource)
            }
        }
    }
}
