"""Learning how fast defects grow, from two or more runs."""
