"""Each defect's probability of failure by year, and the line's."""
