"""The screens between levels: the stars, the offer of the next maze, and the high scores."""
