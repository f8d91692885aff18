"""Our simplex method: `program` states an LP, and `pivoting` moves a `basis`."""
