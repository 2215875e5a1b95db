"""What the product does. Each operation is handed its workspace, and knows no Flask."""
