from axe_playwright_python.sync_playwright import Axe


def assert_usable(page):
    """No axe violation, and no sideways scroll."""
    page.evaluate("document.fonts.ready")
    for chart in page.locator(".chart").all():
        chart.locator(".main-svg").first.wait_for(state="attached")
    report = Axe().run(page)
    assert report.violations_count == 0, report.generate_report()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url
