"""The chase on screen: its two views, the scoreboard and the radar."""
