from mazesmith.generator.request import Request
from mazesmith.generator.resolving import resolve


def resolved(**asked):
    return resolve(Request(**asked))
