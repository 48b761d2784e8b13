"""Levels as pictures: PNG and SVG written, and black-and-white pictures read."""
