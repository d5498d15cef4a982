import orbitviz as ov


@ov.scene("Sitnikov's problem")
def sitnikov():
    world = ov.World(G=1)
    pair = ov.Orbit.from_elements(1.0, semi_major_axis=1, eccentricity=0.3)
    for name, share in (("A", 0.5), ("B", -0.5)):
        world.body(name, 0.5, position=share * pair.position, velocity=share * pair.velocity)
    world.body("Planet", position=(0, 0, 1.2))
    return ov.Show(world.run(30))
