"""The cast and the fruit, drawn by code at whatever size is asked for."""
