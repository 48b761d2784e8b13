"""A Mazesmith level in Python Arcade. Find the exit with the arrow keys.

python docs/examples/arcade_maze.py maze-1.tmx
"""

import sys

import arcade
from arcade import key


class Maze(arcade.Window):
    def __init__(self, path):
        tiled = arcade.load_tilemap(path, layer_options={"walls": {"use_spatial_hash": True}})
        super().__init__(tiled.width * tiled.tile_width, tiled.height * tiled.tile_height, "Maze")
        self.scene, self.side = arcade.Scene.from_tilemap(tiled), tiled.tile_width
        places = {each.type: each.shape for each in tiled.object_lists["objects"]}
        self.exit = self.marker(places["exit"], arcade.color.CRIMSON)
        self.player = self.marker(places["start"], arcade.color.EMERALD)
        self.physics = arcade.PhysicsEngineSimple(self.player, self.scene["walls"])
        self.held, self.won = set(), False

    def marker(self, corners, colour):
        x, y = (sum(each) / len(corners) for each in zip(*corners, strict=True))
        sprite = arcade.SpriteSolidColor(int(0.7 * self.side), int(0.7 * self.side), x, y, colour)
        self.scene.add_sprite("markers", sprite)
        return sprite

    def on_key_press(self, symbol, modifiers):
        self.held.add(symbol)

    def on_key_release(self, symbol, modifiers):
        self.held.discard(symbol)

    def on_update(self, delta_time):
        step = 5 * self.side * delta_time
        self.player.change_x = step * ((key.RIGHT in self.held) - (key.LEFT in self.held))
        self.player.change_y = step * ((key.UP in self.held) - (key.DOWN in self.held))
        self.physics.update()
        if arcade.check_for_collision(self.player, self.exit):
            self.won, self.player.color = True, arcade.color.GOLD

    def on_draw(self):
        self.clear()
        self.scene.draw()


if __name__ == "__main__":
    Maze(sys.argv[1])
    arcade.run()
