"""The entry point of `python -m mazesmith`."""

from mazesmith.cli import main

if __name__ == "__main__":
    main()
