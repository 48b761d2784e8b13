"""The timed run on screen: the run's views, with one clock that counts down through every maze."""
