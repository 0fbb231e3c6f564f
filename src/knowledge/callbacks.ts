/** What a library method or constructor does with a delegate that it does not run on the spot. */
export type CallbackUse =
  /** It runs on its own, until someone waits for the result. */
  | "starts"
  /** The result holds it. */
  | "wraps"
  /** It runs at some later time, and nothing stands for that run. */
  | "schedules";

const USES = new Map<string, CallbackUse>([
  ["System.Lazy`1..ctor", "wraps"],
  ["System.Progress`1..ctor", "wraps"],
  ["System.Threading.CancellationToken.Register", "starts"],
  ["System.Threading.SynchronizationContext.Post", "schedules"],
  ["System.Threading.Tasks.Task..ctor", "starts"],
  ["System.Threading.Tasks.Task.ContinueWith", "starts"],
  ["System.Threading.Tasks.Task.Run", "starts"],
  ["System.Threading.Tasks.TaskFactory.StartNew", "starts"],
  ["System.Threading.Tasks.TaskFactory`1.StartNew", "starts"],
  ["System.Threading.Tasks.Task`1..ctor", "starts"],
  ["System.Threading.Tasks.Task`1.ContinueWith", "starts"],
  ["System.Threading.Thread..ctor", "starts"],
  ["System.Threading.ThreadPool.QueueUserWorkItem", "schedules"],
  ["System.Threading.ThreadPool.UnsafeQueueUserWorkItem", "schedules"],
  ["System.Threading.Timer..ctor", "starts"],
  ["UnityEngine.Events.UnityEvent.AddListener", "schedules"],
  ["UnityEngine.Events.UnityEvent`1.AddListener", "schedules"],
]);

export function callbackUseOf(typeName: string, method: string): CallbackUse | undefined {
  return USES.get(`${typeName}.${method}`);
}
