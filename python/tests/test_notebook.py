import pathlib
import sys
import unittest

import nbformat
from jupyter_client import KernelManager
from nbclient import NotebookClient


class Notebook(unittest.TestCase):
    def test_it_runs_with_mathematics_and_pictures(self):
        notebook = nbformat.read(pathlib.Path(__file__).parents[2] / "examples/five-questions.ipynb", as_version=4)
        kernel = KernelManager(kernel_name="python3")
        kernel.kernel_spec.argv[0] = sys.executable
        try:
            NotebookClient(notebook, km=kernel, timeout=120).execute()
        finally:
            kernel.shutdown_kernel(now=True)
        kinds = [kind for cell in notebook.cells for output in cell.get("outputs", []) for kind in output.get("data", {})]
        self.assertGreaterEqual(kinds.count("text/latex"), 6)
        self.assertGreaterEqual(kinds.count("image/svg+xml"), 3)


if __name__ == "__main__":
    unittest.main()
