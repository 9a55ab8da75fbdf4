"""Runs steps bucket by bucket: rows rest in files, and Beam schedules the tasks.

`transform` puts a step into the graph. For each bucket it starts a `task` of the `job`, which receives
`parcels`, applies their `delta` to the rows stored by the load before (public tables in `store`, private
ones in `state`), runs the step, and sends the results to the `buckets` of their keys. Parcels and state
are both made of `parts`.
"""
