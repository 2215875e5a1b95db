"""From cells to meanings, numbers and times. Every reader shares it."""
