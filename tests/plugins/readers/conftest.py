import warnings

import pytest

from fancast import FancastWarning, read_data


@pytest.fixture
def read(tmp_path):
    """What a file with this content holds, as {name: {date or (date, vintage): value}}.

    A warning fails the test, unless `warns` expects it.
    """

    def run(content, file="data.csv", warns=None, **options):
        path = tmp_path / file
        if content is not None:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        with pytest.warns(FancastWarning, match=warns) if warns else warnings.catch_warnings():
            if not warns:
                warnings.simplefilter("error", FancastWarning)
            table = read_data(path, **options).table()
        found = {}
        for date, name, value, *vintage in table.itertuples(index=False):
            key = (date, vintage[0]) if vintage and isinstance(vintage[0], str) else date
            found.setdefault(name, {})[key] = value
        return found

    return run
