"""Our own lettering: strokes with rounded corners, like the walls of the mazes."""
