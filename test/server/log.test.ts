import { expect, it } from "vitest";
import { describeError } from "../../src/server/log.ts";

it("keeps of a refused request only its address and status", () => {
  const request = { method: "POST", url: "https://a.test/reviews?token=hunter2", body: "hunter2" };
  const error = Object.assign(new Error("Invalid: hunter2"), {
    status: 422,
    request,
    response: {},
  });
  expect(describeError(error)).toEqual({
    type: "Error",
    status: 422,
    request: "POST https://a.test/reviews",
  });
});

it.each([
  new SyntaxError('Unexpected token in "hunter2"'),
  new Error("Cannot reach redis://user:hunter2@localhost"),
  new Error("Failed on:\n    at hunter2"),
  Object.assign(new Error("Failed"), { command: { args: ["hunter2"] } }),
  "hunter2",
])("leaves out what an error quotes (%#)", (error) => {
  expect(JSON.stringify(describeError(error))).not.toContain("hunter2");
});

it("keeps the message and frames of a fault of our own", () => {
  expect(describeError(new TypeError("x is undefined"))).toMatchObject({
    message: "x is undefined",
    stack: expect.stringContaining("log.test.ts"),
  });
});
