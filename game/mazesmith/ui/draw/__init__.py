"""Drawing: the canvas, colours, shapes, lettering and art."""
