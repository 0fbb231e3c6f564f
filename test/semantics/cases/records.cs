namespace Records;

record Person(string Name, int Age)
{
    public bool Equals(string name) => false;
    public string ToString(int width) => "";
}
record Employee(string Name, int Age, decimal Pay) : Person(Name, Age);
readonly record struct Money(decimal Amount);

class Service(string name, int size)
{
    readonly int size = size;                             // binds: parameter size
    string Describe() => name;                            // binds: parameter name
    int Size() => size;                                   // binds: Service.size
}

class Uses
{
    void Read(Employee employee, Person person, Money? money)
    {
        _ = employee.Name;                                // binds: Person.Name
        _ = employee.Pay;                                 // binds: Employee.Pay
        _ = employee with { Pay = 1 };                    // type: Employee
        _ = person == employee;                           // binds: Person.operator ==(Person, Person)
        _ = person.Equals(person);                        // binds: Person.Equals(Person)
        _ = person.Equals(new object());                  // binds: Person.Equals(object)
        _ = person.ToString();                            // binds: Person.ToString()
        _ = new Money(1);                                 // binds: Money..ctor(decimal)
        _ = new Money();                                  // binds: Money..ctor()
        _ = money?.Amount;                                // type: decimal?
        var (_, age) = person;
        _ = age;                                          // type: int
    }
}
