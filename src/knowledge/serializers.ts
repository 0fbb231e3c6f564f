/** Attributes on a type that make the runtime or a serializer write its private fields. */
export const STATE_SERIALIZING_ATTRIBUTES = [
  "Serializable",
  "StructLayout",
  "DataContract",
  "JsonObject",
  "ProtoContract",
];

/** Methods by which code sets a member without naming it in C#. */
export const REFLECTIVE_LOOKUPS = ["GetField", "GetFields", "GetRuntimeFields", "GetProperties"];
