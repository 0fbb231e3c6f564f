/** The grammar's names for the constructs that their first token cannot tell apart. */
export const CONSTRUCTS = {
  field_declaration: "field",
  event_field_declaration: "field",
  property_declaration: "property",
  indexer_declaration: "property",
  event_declaration: "property",
  method_declaration: "method",
  constructor_declaration: "constructor",
  destructor_declaration: "finalizer",
  operator_declaration: "operator",
  conversion_operator_declaration: "conversion",
  local_declaration_statement: "localDeclaration",
  local_function_statement: "localFunction",
} as const;

export type Construct = (typeof CONSTRUCTS)[keyof typeof CONSTRUCTS];
