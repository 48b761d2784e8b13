import pickle
from concurrent.futures import Future

from mazesmith.errors import MazesmithError


class Nearby:
    """A fake `Remote` that works in this process, where the other tests have already loaded the kernels."""

    def __init__(self, kind):
        self.hosted = kind()

    def call(self, method, *arguments):
        future = Future()
        try:
            future.set_result(
                pickle.loads(pickle.dumps(method(self.hosted, *pickle.loads(pickle.dumps(arguments)))))
            )
        except MazesmithError as error:
            future.set_exception(error)
        return future

    def close(self):
        self.hosted = None
