"""A slow, plain renderer: every ray against every wall segment, then every pixel by the book."""

import math

import numpy as np

from mazesmith.ui.first_person import rays

UP, LEFT, DOWN, RIGHT = range(4)


def nearest_face(faces, x, y, ray_x, ray_y):
    """(depth, direction, page, u) of the first solid face, with u from the viewer's left."""
    hits = []
    for row, column, way in np.argwhere((faces > 0) & (faces < rays.FENCE)).tolist():
        speed = (-ray_y, -ray_x, ray_y, ray_x)[way]
        if speed > 0:
            depth = (y - row, x - column, row + 1 - y, column + 1 - x)[way] / speed
            along = y + ray_y * depth - row if way in (LEFT, RIGHT) else x + ray_x * depth - column
            if depth > 0 and 0 <= along <= 1:
                hits.append((depth, way, faces[row, column, way], along if way in (UP, RIGHT) else 1 - along))
    return min(hits)


def ray(viewpoint, width, column):
    aside = (column + 0.5 - width / 2) / viewpoint.focal
    turn, length = viewpoint.angle + math.atan(aside), math.hypot(1, aside)
    return math.cos(turn) * length, math.sin(turn) * length


def picture(world, viewpoint, size, texture, sky):
    """For a world without shade, lamps or gloss. `texture(page, u, v)` is a colour."""
    width, height = size
    pixels = np.zeros((height, width, 3))
    for column in range(width):
        ray_x, ray_y = ray(viewpoint, width, column)
        depth, way, page, u = nearest_face(world.faces, viewpoint.x, viewpoint.y, ray_x, ray_y)
        for row in range(height):
            drop = (row + 0.5 - viewpoint.horizon) / viewpoint.focal
            above_floor = viewpoint.eye - drop * depth
            if above_floor > 1:
                pixels[row, column] = sky
                continue
            if above_floor >= 0:
                colour = texture(page, u, 1 - above_floor) * world.light[way]
                distance = depth * math.hypot(ray_x, ray_y)
            else:
                distance = viewpoint.eye / drop
                x, y = viewpoint.x + ray_x * distance, viewpoint.y + ray_y * distance
                floor = world.cells[int(y), int(x)] >> rays.FLOOR_SHIFT
                colour = texture(floor, x % 1, y % 1) * world.light[rays.FLOOR_LIGHT]
            clear = math.exp(-world.haze * distance) * (1 - (distance / rays.SIGHT) ** 4)
            pixels[row, column] = colour * clear + np.array(sky) * (1 - clear)
    return pixels
