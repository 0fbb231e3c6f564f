import { describe, expect, it } from "vitest";
import { questionsIn } from "./annotated-code.ts";

const project = (items = "") =>
  `<Project Sdk="Microsoft.NET.Sdk"><ItemGroup>${items}</ItemGroup></Project>`;

const CASES = {
  "a project sees its references and no other project": {
    "App/App.csproj": project(`<ProjectReference Include="../Core/Core.csproj" />`),
    "App/Use.cs": `class Use {
      object Near() => new Size().Width;       // type: int
      object Far() => new Tool();              // type: unknown
    }`,
    "Core/Core.csproj": project(),
    "Core/Types.cs": "public struct Size { public int Width; }",
    "Other/Other.csproj": project(),
    "Other/Types.cs": "public class Size { public long Width; } public class Tool { }",
  },
  "global usings reach every file of their project": {
    "Usings.cs": "global using Shop; global using Text = System.Text.StringBuilder;",
    "Cart.cs": "namespace Shop; class Cart { }",
    "Use.cs": `class Use {
      object Imported() => new Cart();         // type: Cart
      object Aliased() => new Text();          // type: StringBuilder
    }`,
  },
  "the parts of a partial type share bases and members": {
    "A.cs": "partial class Split : List<long> { }",
    "B.cs": "partial class Split { object Read() => this[0]; }     // type: long",
  },
  "a declaration is found when no-break spaces indent it": {
    "A.cs": "\u00a0\u00a0public struct Pasted { }",
    "B.cs": "class Use { object Read() => new Pasted(); }          // type: Pasted",
  },
  "a polyfill under #if may be the library's type": {
    "A.cs": "namespace Tools {\n#if NETFX_CORE\nenum TypeCode { Empty }\n#endif\n}",
    "Use.cs": `namespace Tools; class Use {
      int Is(object value) => 0;
      long Is(TypeCode code) => 0;
      object Read() => Is(Convert.GetTypeCode(1));    // type: unknown
    }`,
  },
  "two candidates mean unknown": {
    "A.cs": "namespace A { public class Twin { } } namespace B { public class Twin { } }",
    "Use.cs": "using A; using B; class Use { object Read() => new Twin(); }    // type: unknown",
  },
  "a project's own type wins over a namesake that its framework may lack": {
    "A.cs": "namespace Tools { public class Lock { public int Own; } }",
    "Use.cs": "using Tools; class Use { object Read(Lock gate) => gate.Own; }    // type: int",
  },
  "without a project file, a written using wins over an implicit one": {
    "Use.cs": "using UnityEngine; class Use { object Read(Object o) => o.name; } // type: string",
  },
  "what a package declares is unknown, and spreads no further than it must": {
    "Use.cs": `class Use : Vendor.Base {
      int One(Vendor.Gauge gauge) => 0;
      void Read(Vendor.Gauge gauge, List<Vendor.Gauge> gauges) {
        _ = gauge.Level;                       // type: unknown
        _ = Inherited;                         // type: unknown
        _ = gauges.Count;                      // type: int
        _ = gauges.First();                    // type: unknown
        _ = One(gauge);                        // binds: Use.One(…)
        _ = Math.Abs(gauge.Level);             // type: unknown
        _ = Convert.ToInt32(gauge.Level);      // type: int
        _ = Convert.ToInt32(gauge.Level);      // binds: unknown
      }
    }`,
  },
  "an overload that only may fit does not put out one that does": {
    "Use.cs": `class Use : Vendor.Base {
      void Close(IDisposable resource) { }
      void Close(object anything) { }
      void Send(Vendor.Mail mail) { }
      void Send(Vendor.Fax fax, int copies = 1) { }
      void Log(Vendor.Sink sink, int number) { }
      void Log(Vendor.Sink sink, object anything) { }
      void Read(Vendor.Fax fax, Vendor.Sink sink, IQueryable<Vendor.Row> rows) {
        Close(this);                           // binds: unknown
        Send(fax);                             // binds: unknown
        Log(sink, 1);                          // binds: Use.Log(…, int)
        _ = rows.Where(row => row.IsNew);      // type: IQueryable<…>
      }
    }`,
  },
  "an instance method that only may fit does not put out an extension method": {
    "Use.cs": `static class Sizes { public static void Resize(this Use use, Vendor.Size size) { } }
    class Use {
      void Resize(float width) { }
      void Read(Vendor.Size size, List<Vendor.Size> sizes) {
        this.Resize(size);                     // binds: unknown
        this.Resize(1f);                       // binds: Use.Resize(float)
        _ = sizes.Contains(size);              // binds: List.Contains(T)
      }
    }`,
  },
  "an exact argument rules out overloads of unseen types": {
    "Use.cs": `class Use {
      void Near(float left, float right) { }
      void Near(Vendor.Point left, Vendor.Point right) { }
      int Find(out object value) => 0;
      long Find<T>(out T value) => 0;
      void Read(float height) {
        Near(12, height);                      // binds: Use.Near(float, float)
        _ = Find(out Vendor.Page page);        // type: long
      }
    }`,
  },
  "Unity's types come from the package tables": {
    "Use.cs": `using UnityEngine;
    class Use : MonoBehaviour { void Update() {
      _ = transform.position * 2;              // type: Vector3
      _ = GetComponent<Rigidbody>() == null;   // binds: Object.operator ==(Object, Object)
      _ = transform.notInTheTable;             // type: unknown
    } }`,
  },
};

describe.each(Object.entries(CASES))("%s", (_, files) => {
  it.each(questionsIn(files))("$code", ({ ask, expected }) => {
    expect(ask()).toBe(expected);
  });
});
