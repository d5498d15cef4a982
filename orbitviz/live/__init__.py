"""The live view: a show played in the browser by VPython, with a lecturer's controls."""


def serve(
    spec: str | None = None,
    given: dict[str, str] | None = None,
    port: int | None = None,
    open_browser: bool = True,
    theme: str | None = None,
    font: str | None = None,
) -> None:
    """Print the page's URL and serve it until Ctrl-C.

    `spec`, `theme` and `font` are as the command line names them. `given` holds typed parameters.
    """
    from orbitviz.authoring import origins
    from orbitviz.live import app

    origin = origins.named(spec or app.FIRST_SCENE)
    app.serve(origin, None, given or {}, port, open_browser, theme, font)
