"""Ready-made registries."""

from pathlib import Path


def default_registry() -> Path:
    """`registry.yaml` in the working folder if there is one, or else the packaged UK round."""
    here = Path(__file__).parent
    # A wheel carries the project's registry.yaml as default.yaml; a checkout has only the former.
    candidates = (Path("registry.yaml"), here / "default.yaml", here.parents[2] / "registry.yaml")
    return next(path for path in candidates if path.is_file())
