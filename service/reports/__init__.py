"""Charts and printable documents."""
