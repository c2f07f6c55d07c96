"""The certificates of `check`, `ranges` and `distance`, as docs/certificate-programs.md specifies them."""
