"""The running program: its window, input, sound and stack of scenes."""
