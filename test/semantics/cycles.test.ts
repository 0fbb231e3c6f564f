import { describe, expect, it } from "vitest";
import { questionsIn } from "./annotated-code.ts";

// None of this compiles, but a pull request may hold it all the same.
const CASES = {
  "classes that derive from each other": `
    class A : B { public int Own; }
    class B : A {
      object Missing(A a) => a.Nowhere;        // type: unknown
      object Present(A a) => a.Own;            // type: int
    }`,
  "interfaces that extend each other": `
    interface I : J { }
    interface J : I { object Read(I i) => i.Nowhere; }      // type: unknown`,
  "a base that is nested in its own class": `
    class A : A.B.C { object Read(A a) => a.Nowhere; }      // type: unknown`,
  "a generic base that grows": `
    class A<T> : A<A<T>> { object Read(A<int> a) => a.Nowhere; }    // type: unknown`,
  "type parameters that constrain each other": `
    class A<T, U> where T : U where U : T { object Read(T t) => t.Nowhere; }    // type: unknown`,
  "variance that expands for ever": `
    interface N<in T> { }
    class C<T> : N<N<C<C<T>>>> { }
    class A {
      int Take(N<C<int>> n) => 0;
      long Take(object o) => 0;
      object Read(C<int> c) => Take(c);        // binds: unknown
    }`,
  "constants that define each other": `
    class A {
      const int X = Y + 1, Y = X + 1;
      int Read() => X;                         // value: unknown
    }`,
  "enum members that define each other": `
    enum E { A = B, B }
    class C { E Read() => E.B; }               // value: unknown`,
  "locals that are inferred from each other": `
    class A { void M() {
      var x = y;
      var y = x;
      _ = x;                                   // type: unknown
    } }`,
  "aliases of each other": `
    using X = Y;
    using Y = X;
    class A { object Read(X x) => x; }         // type: unknown`,
  "an enum that is its own underlying type": `
    enum E : E { A = 1, B = A + 1 }
    class C { object Read(E e) => e - e + 1; } // value: unknown`,
  "a delegate that returns itself": `
    delegate D D(D d);
    class A { object Read(D d) => d(x => x)(y => y); }      // type: D`,
};

describe.each(Object.entries(CASES))("%s", (_, code) => {
  it.each(questionsIn({ "A.cs": code }))("$code", ({ ask, expected }) => {
    expect(ask()).toBe(expected);
  });
});
