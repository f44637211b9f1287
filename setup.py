"""Package metadata, read from settings.ini."""

from configparser import ConfigParser
from pathlib import Path

from setuptools import find_packages, setup
from setuptools.command.build_py import build_py

# Only the notebooks and nbdev import these, and they run from a checkout.
NOT_INSTALLED = {"_modidx", "plain", "the_test"}


class BuildModules(build_py):
    def find_package_modules(self, package: str, package_dir: str) -> list[tuple[str, str, str]]:
        found = super().find_package_modules(package, package_dir)
        return [module for module in found if module[1] not in NOT_INSTALLED]


parser = ConfigParser()
parser.read("settings.ini", encoding="utf-8")
settings = parser["DEFAULT"]
EXTRAS = ("files", "notebooks", "report", "databases", "spark", "dask", "dev")
extras = {name: settings[f"{name}_requirements"].split() for name in EXTRAS}
extras["spark"] += extras["databases"]
extras["notebooks"] += extras["files"] + extras["report"] + extras["databases"]
extras["dev"] += extras["files"] + extras["dask"] + extras["report"] + extras["databases"]

setup(
    name=settings["lib_name"],
    version=settings["version"],
    description=settings["description"],
    long_description=Path("README.md").read_text(encoding="utf-8"),
    long_description_content_type="text/markdown",
    keywords=settings["keywords"],
    author=settings["author"],
    license=settings["license"],
    python_requires=">=" + settings["min_python"],
    packages=find_packages(include=["frt_nb*"], exclude=["frt_nb._evidence", "frt_nb._testing"]),
    cmdclass={"build_py": BuildModules},
    package_data={settings["lib_path"]: ["py.typed"]},
    install_requires=settings["requirements"].split(),
    extras_require=extras,
    entry_points={"console_scripts": settings["console_scripts"].split()},
)
