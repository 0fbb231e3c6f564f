namespace Generics;

class Animal { }
class Cat : Animal { }
class Store<T> { public T Item; public Store<U> Map<U>(Func<T, U> map) => null; }
class CatStore : Store<List<Cat>> { }

class Uses
{
    T Either<T>(T left, T right) => left;
    T FirstOf<T>(IEnumerable<T> items) => default;
    T Unwrap<T>(T? value) where T : struct => default;
    T Accept<T>(Action<T> action) => default;
    V Chain<T, U, V>(Func<U, V> second, Func<T, U> first, T seed) => default;
    T[] All<T>(params T[] items) => items;
    List<T> Again<T>(T item) => Again(new[] { item })[0].ToList(); // type: List<T>

    void Infer(CatStore store, Cat cat, Animal animal, int? maybe, Action<Cat> pet)
    {
        _ = store.Item;                                   // type: List<Cat>
        _ = store.Map(cats => cats.Count).Item;           // type: int
        _ = Either(cat, animal);                          // type: Animal
        _ = Either(1, 2.0);                               // type: double
        _ = Either(cat, null);                            // type: Cat
        _ = Either<object>(1, "");                        // type: object
        _ = FirstOf("text");                              // type: char
        _ = FirstOf(new[] { cat, animal });               // type: Animal
        _ = FirstOf([1, 2L]);                             // type: long
        _ = Unwrap(maybe);                                // type: int
        _ = Accept(pet);                                  // type: Cat
        _ = Accept((Animal any) => { });                  // type: Animal
        _ = Chain(text => text.Length, n => n.ToString(), 1.0); // type: int
        _ = All(1, 2);                                    // type: int[]
        _ = All(new[] { 1 });                             // type: int[]
        _ = store.Map(FirstOf);                           // type: Store<Cat>
    }
}

interface IHas<T> { T Get(); }
class Hidden : IHas<object> { object IHas<object>.Get() => null; }

class Constrained<T> where T : Hidden, IHas<int>
{
    int Read(T value) => value.Get();                     // type: int
}
