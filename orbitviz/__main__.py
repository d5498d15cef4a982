"""`python -m orbitviz` is the `orbitviz` command."""

from orbitviz.cli import main

if __name__ == "__main__":
    main(prog_name="orbitviz")
