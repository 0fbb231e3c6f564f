const MESSAGES = ["Awake", "Start", "Update", "FixedUpdate", "LateUpdate", "Reset"];
const EVENTS =
  /^On(Enable|Disable|Destroy|Validate|GUI|Application|Became|Collision|Trigger|Mouse|DrawGizmos)/;

/** Whether Unity calls a script's method of this name by itself, ignoring what it returns. */
export function isUnityMessageName(name: string): boolean {
  return MESSAGES.includes(name) || EVENTS.test(name);
}
