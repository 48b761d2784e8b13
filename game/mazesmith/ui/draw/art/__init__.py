"""The characters, fruit, keys and emblems, drawn by code at whatever size is asked for."""
