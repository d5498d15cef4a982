import orbitviz as ov


@ov.scene("The Pythagorean problem")
def burrau():
    world = ov.World(G=1)
    world.body("3", 3, position=(1, 3))
    world.body("4", 4, position=(-2, -1))
    world.body("5", 5, position=(1, -1))
    return ov.Show(world.run(70))
