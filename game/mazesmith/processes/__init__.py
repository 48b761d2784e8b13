"""Work beside the main thread. No other part of the package starts a thread or a process.

`threads` runs calls in another thread, and `remote` in another process, while the caller goes on.
`workers` is a parallel map that the caller waits for. The other modules are their parts.
"""
