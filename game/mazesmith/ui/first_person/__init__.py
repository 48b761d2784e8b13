"""The raycaster, and the base of every first-person view. Start with `renderer`, and then `rays`."""
