// Entity Framework Core, for the fact that a table is a query, which runs only when it is walked.
using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using System.Linq.Expressions;

namespace Microsoft.EntityFrameworkCore
{
    public abstract class DbSet<TEntity> : IQueryable<TEntity> where TEntity : class
    {
        Type IQueryable.ElementType { get; }
        Expression IQueryable.Expression { get; }
        IQueryProvider IQueryable.Provider { get; }
        IEnumerator<TEntity> IEnumerable<TEntity>.GetEnumerator() => null;
        IEnumerator IEnumerable.GetEnumerator() => null;
    }

    public static class EntityFrameworkQueryableExtensions
    {
        public static IQueryable<TEntity> AsNoTracking<TEntity>(this IQueryable<TEntity> source) where TEntity : class;
    }
}
