"""The SQL, with a file for each table."""
