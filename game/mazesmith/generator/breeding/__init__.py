"""Breeding by eye: interactive evolution, in which a person's ratings are the fitness.

Importing this does not load numba.
"""

from mazesmith.generator.breeding import blocks, ca
from mazesmith.generator.breeding.interactive import GENERATIONS, SHOWN, Breeding, Finalist
from mazesmith.generator.breeding.stock import Stock

__all__ = ["GENERATIONS", "SHOWN", "STOCKS", "Breeding", "Finalist", "Stock"]

STOCKS = {stock.name: stock for stock in (ca.STOCK, blocks.STOCK)}
