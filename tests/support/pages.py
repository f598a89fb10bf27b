"""Reads the data of report.html, or of a picture, without a browser."""
import json
import re


def view_data(path):
    """None if the page has no view."""
    found = re.search(r'class="view-data">(.*?)</script>', path.read_text())
    return found and json.loads(found[1])


def markings(data, stage):
    """By label, the symbol and the glyphs of each."""
    own = next(entry for entry in data["sketch"]["stages"] if entry["name"] == stage)
    return {marking["label"]: {**marking, "glyphs": data["sketch"]["glyph_sets"][marking["glyph_set"]]}
            for marking in own["markings"]}
