/** The default branch. Only this file, which the pull request leaves alone, tells what `Tally` is. */
export const BASE = {
  "src/Statistics.cs": `namespace Shop;

public struct Tally
{
    public int Count { get; private set; }

    public void Add() => Count++;
}
`,
};

const checkout = (rethrow: string) => `using System;
using System.IO;

namespace Shop;

public class Checkout(TextWriter journal)
{
    private readonly Tally _orders;

    public Guid PlaceOrder(string item)
    {
        var id = new Guid();
        try
        {
            journal.WriteLine($"{id} {item}");
        }
        catch (IOException ex)
        {
            Console.Error.WriteLine(ex.Message);
            ${rethrow}
        }

        _orders.Add();
        return id;
    }
}
`;

export const CHANGE = { "src/Checkout.cs": checkout("throw ex;") };
export const FIX = { "src/Checkout.cs": checkout("throw;") };
