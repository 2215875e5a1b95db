"""A segment's anomalies over all its runs, and the digs and the verdict that follow.

`survey` gathers the evidence, which needs no readings. `register` adds the forecasts and gives each
anomaly its standing. Every view of a segment reads from that. No name here is public.
"""
