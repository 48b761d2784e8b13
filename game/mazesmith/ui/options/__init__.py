"""The screens on which a player sets the game up: settings, controls, name and taste."""
