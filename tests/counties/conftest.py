import pytest

from dispatch_tui.counties.load import load_profile
from dispatch_tui.counties.problems import BrokenProfile


class County:
    """A small county's folder, whose files a test replaces."""

    def __init__(self, path):
        self.path = path
        path.mkdir()
        self.write("profile.toml", 'name = "Test"\n')
        self.write("departments.csv", "id,name,tone_a,tone_b\n1,One,349.0,433.7\n2,Two,,\n")
        self.write("units.csv", "id,name,type,department\nE1,Engine 1,engine,1\n")
        self.write("boxes.csv", "box,town,due\n12-01,Millbrook,1 2\n")

    def write(self, name, content):
        (self.path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return self

    def load(self):
        return load_profile(str(self.path))

    def problems(self):
        """Each as it is printed, less the folder."""
        with pytest.raises(BrokenProfile) as caught:
            self.load()
        return [
            str(problem).replace(str(problem.file), problem.file.name, 1)
            for problem in caught.value.problems
        ]


@pytest.fixture
def county(tmp_path):
    return County(tmp_path / "county")
