"""A segment's verdict: its state, its pressure limit, and the reasons for them."""
