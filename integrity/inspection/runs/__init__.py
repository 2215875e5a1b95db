"""What one run of a tool reported, and where on the pipe."""
