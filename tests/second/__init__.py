"""Cases, forgeries and brute force for second_pass.py. Importing this puts the checker of the checkout on the path."""
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "checker"))
