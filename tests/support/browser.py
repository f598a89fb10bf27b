"""Drives a page in Chromium, with the mouse and the menus, as a user does."""
import os
import re
import shutil

import numpy as np
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common import utils
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

# With no graphics card, Chromium draws WebGL in software only if it is asked to.
SOFTWARE_WEBGL = "enable-unsafe-swiftshader"
NO_WEBGL = "disable-3d-apis"

COLOUR_AT = """
    const [x, y] = arguments, canvas = document.querySelector('#surfaces canvas'), box = canvas.getBoundingClientRect();
    const copy = new OffscreenCanvas(1, 1).getContext('2d');
    copy.drawImage(canvas, (x - box.x) * canvas.width / box.width, (y - box.y) * canvas.height / box.height, 1, 1, 0, 0, 1, 1);
    return [...copy.getImageData(0, 0, 1, 1).data];
"""
TICKS = """
    const box = document.getElementById('frame').getBoundingClientRect(), axis = arguments[0];
    return [...document.querySelectorAll(`.axes text.${axis}`)]
        .map(text => [Number(text.textContent), box[axis] + Number(text.getAttribute(axis))]);
"""


class LoopbackService(Service):
    """A minimal system has no /etc/hosts, and so no `localhost`. For that reason too, the driver talks through a pipe."""

    @property
    def service_url(self):
        return f"http://127.0.0.1:{self.port}"

    def is_connectable(self):
        return utils.is_connectable(self.port, "127.0.0.1")


def chromium(graphics=SOFTWARE_WEBGL):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking", "disable-sync",
                 "disable-component-update", "disable-dev-shm-usage", "host-resolver-rules=MAP * ~NOTFOUND",
                 "remote-debugging-pipe", "hide-scrollbars", graphics):
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    return webdriver.Chrome(service=LoopbackService(shutil.which("chromedriver")), options=options)


class Page:
    """A copy of a page, opened with nothing beside it. Pixels count from the corner of the window."""

    def __init__(self, driver, path, width=1200, height=1000):
        self.driver = driver
        self.resize(width, height)
        driver.get(shutil.copy(path, path.parent.parent / "alone.html").as_uri())
        self.settle()

    def resize(self, width, height):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                    {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})

    def settle(self):
        self.driver.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")
        assert self.driver.get_log("browser") == []

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def text(self, selector="body"):
        return " | ".join(element.text for element in self.all(selector))

    def options(self, menu):
        return [option.text for option in Select(self.all(f"#{menu}")[0]).options]

    def choose(self, **values):
        for menu, value in values.items():
            select = Select(self.all(f"#{menu}")[0])
            (select.select_by_value if menu == "field" else select.select_by_visible_text)(value)
        self.settle()

    def click(self, name):
        self.all(f"#{name}")[0].click()
        self.settle()

    def enter(self, name, keys):
        self.all(f"#{name}")[0].send_keys(keys)
        self.settle()

    def pixel_of(self, *position):
        """In 2D, by the numbers on the axes."""
        rulers = (np.array(self.driver.execute_script(TICKS, axis)).T for axis in "xy")
        return [float(np.polyval(np.polyfit(values - values[0], pixels, 1), coordinate - values[0]))
                for coordinate, (values, pixels) in zip(position, rulers)]

    def middle(self):
        box = self.driver.execute_script("return document.getElementById('frame').getBoundingClientRect()")
        return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])

    def mouse(self, kind, pixel, **more):
        self.driver.execute_cdp_cmd("Input.dispatchMouseEvent", {"type": kind, "x": pixel[0], "y": pixel[1], **more})
        self.settle()

    def drag(self, start, end):
        self.mouse("mousePressed", start, button="left", buttons=1, clickCount=1)
        self.mouse("mouseMoved", end, button="left", buttons=1)
        self.mouse("mouseReleased", end, button="left", clickCount=1)

    def read(self, pixel):
        """The value, the layer or structure, and the position that the page gives under the pointer, or None."""
        self.mouse("mouseMoved", pixel)
        found = re.fullmatch(r"(?:\w+ [=≈] (\S+)\n)?(.*) at \((.*)\)", self.text("#reading"))
        return found and (found[1] and float(found[1]), found[2], np.array(found[3].split(", "), dtype=float))

    def colour_at(self, pixel):
        """Red, green, blue and opacity."""
        return self.driver.execute_script(COLOUR_AT, *pixel)

    def colour_in_legend(self, value):
        labels = np.array([(float(label.text), label.rect["x"] + label.rect["width"] / 2) for label in self.all(".bar span")]).T
        x = np.polyval(np.polyfit(*labels, 1), value)
        band = [band for band in self.all(".bar i") if band.rect["x"] <= x][-1]
        return [*map(int, re.findall(r"\d+", band.value_of_css_property("background-color"))[:3]), 255]

    def inked_charts(self):
        """For each chart, whether it has a curve in the first colour, once the page is ready to print."""
        return self.driver.execute_script("""
            dispatchEvent(new Event('beforeprint'));
            return [...document.querySelectorAll('.chart canvas')].map(canvas => canvas.getContext('2d')
                .getImageData(0, 0, canvas.width, canvas.height).data.some((red, k, all) => k % 4 == 0 && all[k + 2] > red + 99));
        """)
