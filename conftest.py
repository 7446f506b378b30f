"""Rules for the whole test run, notebooks included."""

import os

import pytest

IN_CI = os.environ.get("CI", "").lower() in {"true", "1"}
# Kernels inherit this, so no test records an exercise as solved.
os.environ["NOVIKOV_PROGRESS"] = "off"


def pytest_addoption(parser):
    parser.addoption("--network", action="store_true", help="also run the tests that install")


def pytest_configure(config):
    # nbval would look for this file from the current directory.
    config.option.nbval_sanitize_with = str(config.rootpath / config.option.nbval_sanitize_with)


def pytest_collection_modifyitems(config, items):
    if not (IN_CI or config.option.network):
        online = [item for item in items if item.get_closest_marker("network")]
        config.hook.pytest_deselected(items=online)
        items[:] = [item for item in items if item not in online]


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return fail_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return fail_skip_in_ci((yield))


def fail_skip_in_ci(report):
    if IN_CI and report.skipped and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"No test may be skipped in CI. {report.longrepr[-1]}"
    return report
