# Marks the sheets in exercises/ on every push. Add --min-score 60 to fail below 60 %.
name: Traglast
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  grade:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: pip install ci/traglast-*.whl
      - run: traglast grade exercises --out marks
      - if: always()
        run: cat marks/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v7
        with:
          name: marks
          path: marks
