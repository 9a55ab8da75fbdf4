"""From a file to chunks of whole records.

`cut` streams the file through `unwrap`, has `recognise` name its format, and asks that format's reader
where the bytes can be cut. A chunk waits in the `spool` until a worker reads it.
"""
