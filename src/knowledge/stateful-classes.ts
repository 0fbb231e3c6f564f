/** Library classes that change through their methods, and have no settable property to show it. */
export const STATEFUL_CLASSES = [
  "System.Diagnostics.Stopwatch",
  "System.Threading.CancellationTokenSource",
  "System.Threading.ManualResetEventSlim",
  "System.Threading.SemaphoreSlim",
  "System.Threading.Tasks.TaskCompletionSource",
  "System.Threading.Tasks.TaskCompletionSource`1",
  "System.Threading.WaitHandle",
];
