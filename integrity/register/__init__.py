"""The register: a segment's anomalies over all its runs, each with a standing and a due date.

`integrity.stages` calls the stages here in order. `indications` and `rating` size and rate each
run, `lineage` follows anomalies from run to run, and `survey` joins that to the repairs and
reviews. None of those needs readings. `forecasts` gathers the inputs of each run's forecast,
`standings` turns its results into standings and due dates, and `register` holds them for every
view. The digs and the verdict follow in `integrity.digs` and `integrity.status`. No name here is
public.
"""
