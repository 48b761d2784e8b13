"""The raycaster, and the base of both modes' first-person views."""
