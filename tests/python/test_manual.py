"""The manual's Python runs, and prints what it shows."""
import contextlib
import doctest
import io
import re

from support import ROOT, Case


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.MULTILINE | re.DOTALL)


class Manual(Case):
    def setUp(self):
        self.enterContext(contextlib.chdir(ROOT))

    def test_the_sessions(self):
        session = doctest.DocTestParser().get_doctest("\n".join(blocks("docs/python.md", "pycon")), {}, "python.md",
                                                      None, None)
        report = io.StringIO()
        failed, tried = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(session, out=report.write)
        self.assertEqual(failed, 0, report.getvalue())
        self.assertGreater(tried, 10)

    def test_the_readme(self):
        [program] = blocks("README.md", "python")
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(program, {})
        self.assertEqual(printed.getvalue().splitlines()[-1], "266.00")
