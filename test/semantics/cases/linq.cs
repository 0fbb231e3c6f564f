namespace Linq;

record Order(int Id, string Customer, decimal Total, List<long> Lines);

class Uses
{
    void Methods(List<Order> orders, IQueryable<Order> table, string[] names)
    {
        _ = orders.Where(order =>
            order.Lines.Contains(1));                     // binds: List.Contains(T)
        _ = orders.Select((order, index) => index);       // type: IEnumerable<int>
        _ = orders.SelectMany(order => order.Lines);      // type: IEnumerable<long>
        _ = orders.Sum(order => order.Total);             // type: decimal
        _ = orders.Sum(order => order.Id);                // type: int
        _ = orders.Max(order => order.Customer);          // type: string
        _ = orders.Average(order => (int?)order.Id);      // type: double?
        _ = orders.GroupBy(order => order.Customer).ToDictionary(g => g.Key, g => g.Count()); // type: Dictionary<string, int>
        _ = orders.OrderBy(order => order.Id).ThenBy(order => order.Total); // type: IOrderedEnumerable<Order>
        _ = orders.Aggregate(0L, (sum, order) => sum + order.Lines.Sum(line => line)); // type: long
        _ = orders.Join(names, order => order.Customer, name => name, (order, name) => order.Total); // type: IEnumerable<decimal>
        _ = orders.Select(order => { if (order.Id > 0) return null; return order.Customer; }); // type: IEnumerable<string>
        _ = names.Select(int.Parse);                      // type: IEnumerable<int>
        _ = table.Select(order => order.Id);              // type: IQueryable<int>
    }

    void Queries(List<Order> orders, IQueryable<Order> table, string[] names, System.Collections.IEnumerable old)
    {
        _ = from order in orders where order.Id > 0 select order.Total; // type: IEnumerable<decimal>
        _ = from order in orders orderby order.Id select order; // type: IOrderedEnumerable<Order>
        _ = from order in orders from line in order.Lines let half = line / 2.0 select half; // type: IEnumerable<double>
        _ = from order in orders group order.Id by order.Customer; // type: IEnumerable<IGrouping<string, int>>
        _ = from order in orders group order by order.Id into same select same.Key; // type: IEnumerable<int>
        _ = from name in names join order in orders on name equals order.Customer into own select own; // type: IEnumerable<IEnumerable<Order>>
        _ = from string name in old select name.Length;   // type: IEnumerable<int>
        _ = from order in table select order.Customer;    // type: IQueryable<string>
    }
}
