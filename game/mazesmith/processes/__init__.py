"""Work in other processes: one object hosted beside the window, or tasks spread over cores or a cluster."""
