// Steers docs/examples/phaser.html by `script`, a frame at a time, and leaves the result in the title.
const waiting = setInterval(() => {
  const scene = game.scene.scenes[0];
  if (!scene?.keys) return;
  clearInterval(waiting);
  game.loop.sleep();
  const side = scene.speed / 5, { player, keys } = scene;
  let clock = performance.now();

  function frame(...held) {
    for (const way of ["left", "right", "up", "down"]) keys[way].isDown = held.includes(way);
    game.headlessStep((clock += 1000 / 60), 1000 / 60);
  }
  function walkTo([row, column]) {
    for (let frames = 0; frames < 900; frames++) {
      const across = column + 0.5 - player.x / side, down = row + 0.5 - player.y / side;
      const ways = [across < -0.1 && "left", across > 0.1 && "right", down < -0.1 && "up", down > 0.1 && "down"];
      if (!ways.some(Boolean)) break;
      frame(...ways);
    }
  }

  const stops = {};
  for (const way in script.stops) {
    for (let frames = 0; frames < 600; frames++) frame(way);
    stops[way] = [Math.floor(player.y / side), Math.floor(player.x / side)];
    walkTo(script.start);
  }
  const early = scene.won;
  script.route.forEach(walkTo);
  frame();
  game.step(clock, 0);
  const walls = scene.walls.filterTiles((tile) => tile.collides).length;
  document.title = JSON.stringify({ engine: `Phaser ${Phaser.VERSION}`, walls, stops, won: !early && !!scene.won });
}, 50);
