import orbitviz as ov


@ov.scene("The figure eight")
def eight():
    world = ov.World(G=1)
    world.body("A", 1, position=(0.97000436, -0.24308753), velocity=(0.466203685, 0.43236573))
    world.body("B", 1, position=(-0.97000436, 0.24308753), velocity=(0.466203685, 0.43236573))
    world.body("C", 1, position=(0, 0), velocity=(-0.93240737, -0.86473146))
    return ov.Show(world.run(2 * 6.3259))
