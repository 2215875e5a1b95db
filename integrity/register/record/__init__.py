"""The field record: what people found, repaired and decided."""
