// The two SqlClient packages, for the constructors of SqlParameter: a constant 0 picks the enum one.
using System.Data;
using System.Data.Common;

namespace Microsoft.Data.SqlClient
{
    public sealed class SqlParameter : DbParameter
    {
        public SqlParameter();
        public SqlParameter(string parameterName, SqlDbType dbType);
        public SqlParameter(string parameterName, object value);
        public SqlParameter(string parameterName, SqlDbType dbType, int size);
        public SqlParameter(string parameterName, SqlDbType dbType, int size, string sourceColumn);
        public SqlDbType SqlDbType { get; set; }
        public object SqlValue { get; set; }
    }
}

namespace System.Data.SqlClient
{
    public sealed class SqlParameter : DbParameter
    {
        public SqlParameter();
        public SqlParameter(string parameterName, SqlDbType dbType);
        public SqlParameter(string parameterName, object value);
        public SqlParameter(string parameterName, SqlDbType dbType, int size);
        public SqlParameter(string parameterName, SqlDbType dbType, int size, string sourceColumn);
        public SqlDbType SqlDbType { get; set; }
        public object SqlValue { get; set; }
    }
}
