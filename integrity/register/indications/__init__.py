"""The rows of one run that could matter, and what the vendor's words say of them."""
