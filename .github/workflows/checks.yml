name: Checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-22.04  # later images forbid the user namespaces that bubblewrap needs
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.13"]
    env:
      WINDLAB_CHROMIUM: google-chrome  # the image has Chrome and Firefox
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: sudo apt-get update && sudo apt-get install -y webkit2gtk-driver xvfb bubblewrap poppler-utils fonts-dejavu-core fonts-liberation
      - run: python run.py test
