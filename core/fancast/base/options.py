"""The base of everything that users declare in YAML."""

from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, ConfigDict, ValidationInfo


class Options(BaseModel):
    """Validated, frozen options. An unknown key is an error, never ignored."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        validate_by_name=True,
        serialize_by_alias=True,
        defer_build=True,
        arbitrary_types_allowed=True,
    )

    def options(self) -> dict[str, Any]:
        """The options as plain YAML values."""
        return self.model_dump(mode="json")


def _from_declaring_file(path: Path, info: ValidationInfo) -> Path:
    return ((info.context or {}).get("folder", Path()) / path.expanduser()).absolute()


# A path in a YAML file starts from that file's folder, wherever the command was typed.
LocalPath = Annotated[Path, AfterValidator(_from_declaring_file)]
