using System.Text;
using static System.Math;
using Builder = System.Text.StringBuilder;
using Pair = (int Left, string Right);
using Numbers = System.Collections.Generic.List<int>;

namespace Names.Outer
{
    struct Guid { public int Own; }
    enum Color { Red }
    class Box<T> { public class Lid { public T Label; } }

    class Base
    {
        protected int Inherited;
        private string Max;
        public int Hidden;
        protected class Nested { }
    }

    namespace Inner
    {
        class Uses : Base
        {
            new string Hidden;
            Color Color { get; set; }
            static long Shared;

            void Namespaces(Builder builder, Pair pair, Numbers numbers)
            {
                _ = new Guid().Own;                       // binds: Guid.Own
                _ = System.Guid.Empty;                    // binds: Guid.Empty
                _ = global::System.Text.Encoding.UTF8;    // type: Encoding
                _ = new Outer.Box<int>.Lid().Label;       // type: int
                _ = builder;                              // type: StringBuilder
                _ = pair.Right;                           // type: string
                _ = numbers[0];                           // type: int
                _ = Max(1, 2L);                           // binds: Math.Max(long, long)
                _ = PI;                                   // binds: Math.PI
            }

            void Members()
            {
                _ = Inherited;                            // binds: Base.Inherited
                _ = Hidden;                               // binds: Uses.Hidden
                _ = base.Hidden;                          // binds: Base.Hidden
                _ = new Nested();                         // type: Nested
                _ = Color.Red;                            // binds: Color.Red
                _ = Color.HasFlag(Color);                 // binds: Enum.HasFlag(Enum)
            }

            class Child
            {
                long Read() => Shared;                    // binds: Uses.Shared
            }

            string this[int index]
            {
                get => "" + index;
                set
                {
                    _ = index;                            // binds: parameter index
                    _ = value;                            // type: string
                }
            }

            int Backed
            {
                get => field;                             // type: int
                set => field = value;
            }
        }
    }

    partial class Split { int _first; }
    partial class Split
    {
        int Read() => _first;                             // binds: Split._first
    }

    interface IShape { object Area { get; } }
    interface ISquare : IShape { new int Area { get; } }

    class Constrained<T, U> where T : ISquare where U : Base
    {
        void Read(T square, U other, ISquare plain)
        {
            _ = square.Area;                              // binds: ISquare.Area
            _ = other.Hidden;                             // binds: Base.Hidden
            _ = plain.ToString();                         // binds: Object.ToString()
        }
    }
}
