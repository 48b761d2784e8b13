"""What a player's ratings say: their taste, and the family tree of their mazes."""
