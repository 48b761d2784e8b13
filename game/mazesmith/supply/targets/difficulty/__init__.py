"""How hard a level is for the average player, and breeding it to be as hard as asked."""
