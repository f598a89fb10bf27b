"""The JSON Schema, and the tables of the manual that are made from it."""
import json
import subprocess
import sys

import pytest
from jsonschema import Draft7Validator

from support.solver import EXAMPLES, PROGRAM, ROOT, cosserat, example, load_yaml


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(cosserat("schema").stdout)
    Draft7Validator.check_schema(schema)
    return Draft7Validator(schema)


def test_every_example_fits_the_schema(validator):
    for folder in filter(lambda path: path.is_dir(), EXAMPLES.iterdir()):
        validator.validate(load_yaml(example(folder.name)))


@pytest.mark.parametrize("change", [
    {"analysis": "plane_stress"}, {"tittle": "a"}, {"output": {"every": -1}}, {"stages": [{"steps": "many"}]},
    {"materials": [{"groups": ["all"]}]},
])
def test_the_schema_rejects_what_the_program_does(tmp_path, validator, change):
    job = {**load_yaml(example("strip_footing")), **change}
    (tmp_path / "job.yaml").write_text(json.dumps(job))
    assert not validator.is_valid(job) and cosserat("check", tmp_path / "job.yaml").returncode == 2


def test_the_manual_has_the_present_keys():
    page = ROOT / "docs" / "input.md"
    written = subprocess.run([sys.executable, ROOT / "scripts" / "input_reference.py", PROGRAM, page], capture_output=True,
                             text=True, check=True).stdout
    assert written == page.read_text(), "run scripts/input_reference.py with --write"
