"""Every kind of game as a fixed-tick simulation, with its bots and replays.

State is whole numbers only, so that a replay plays back alike on every machine. Floats appear only in
properties that views read. The package imports only the standard library, so that it can run in a browser.
"""
