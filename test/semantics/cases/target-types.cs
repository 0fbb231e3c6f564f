namespace TargetTypes;

class Order
{
    public Order() { }
    public Order(int id) { }
    public List<Order> Parts { get; init; }
    public Guid? Key;
}

class Places
{
    Order _field = new(1);                                // binds: Order..ctor(int)
    Guid? Lifted => new();                                // type: Guid
    async Task<Order> Later() => new();                   // type: Order

    IEnumerable<Order> Many()
    {
        yield return new();                               // type: Order
    }

    void Take(Order order, params Guid[] keys) { }

    void Fill(bool flag, Dictionary<string, Order> table, Order order)
    {
        Take(
            new(),                                        // type: Order
            default,                                      // type: Guid
            new());                                       // type: Guid
        table[""] =
            new()                                         // type: Order
            {
                Parts = [
                    new(2)                                // binds: Order..ctor(int)
                ],
            };
        order ??=
            new();                                        // type: Order
        Order[] orders = {
            new()                                         // type: Order
        };
        int? count = flag ? 1 : null;                     // type: int?
        IComparable mixed = flag ? 1 : "";                // type: IComparable
        object boxed = () => 1;                           // type: Func<int>
        _ = order.Key ?? (
            flag ? Guid.Empty : null);                    // type: Guid?
        IReadOnlyList<long> numbers = [1, 2];             // type: IReadOnlyList<long>
        Func<Order> make = () =>
            new();                                        // type: Order
        _ = flag ? order :
            new();                                        // type: Order
        List<Order> list = new()
        {
            new(3)                                        // binds: Order..ctor(int)
        };
        (Order, int) pair = (
            new(),                                        // type: Order
            1);
    }
}
