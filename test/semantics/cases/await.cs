using System.Runtime.CompilerServices;

namespace Awaiting;

static class Delays
{
    public static TaskAwaiter<bool> GetAwaiter(this TimeSpan delay) => default;
}

class Uses
{
    async Task Run(Task<string> text, ValueTask<int> number, IAsyncEnumerable<long> stream, Task[] all)
    {
        _ = await text;                                   // type: string
        _ = await number.ConfigureAwait(false);           // type: int
        await Task.Yield();                               // type: void
        _ = await TimeSpan.Zero;                          // type: bool
        _ = await Task.WhenAll(text, text);               // type: string[]
        _ = await Task.WhenAny(all);                      // type: Task
        _ = Task.WhenAll(text, text);                     // binds: Task.WhenAll(ReadOnlySpan<Task<TResult>>)
        _ = Task.Run(async () => await text);             // type: Task<string>
        _ = Task.Run(async () => { await text; });        // binds: Task.Run(Func<Task>)
        _ = Task.Run(() => text);                         // type: Task<string>
        _ = Task.Run(() => Console.WriteLine());          // binds: Task.Run(Action)
        _ = Task.Factory.StartNew(async () => await number); // type: Task<Task<int>>
        _ = text.ContinueWith(done => done.Result.Length); // type: Task<int>
        await foreach (var item in stream.ConfigureAwait(false))
            _ = item;                                     // type: long
    }
}
