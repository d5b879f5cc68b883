# Marks all that is in handins/, with your own sheets in keys/, and with each of roster.csv,
# worksheet.csv, overrides.csv, assignment.json and due.txt (the names of the sheets that count)
# that exists. Students' code runs here: keep the repository private, and give it no secrets.
# For more shards, lengthen the list.
name: Traglast
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  grade:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: pip install ci/traglast-*.whl
      - run: >-
          traglast grade handins --key keys $(test -f roster.csv && echo --roster roster.csv)
          $(test -f assignment.json && echo --assignment assignment.json)
          $(test -f due.txt && tr -d '\r' <due.txt | xargs -r -n1 echo --sheet)
          --shard ${{ matrix.shard }}/${{ strategy.job-total }} --out shards/${{ matrix.shard }}
      - uses: actions/upload-artifact@v7
        with:
          name: shard-${{ matrix.shard }}
          path: shards/${{ matrix.shard }}/grades.json
  merge:
    needs: grade
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: pip install ci/traglast-*.whl
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: shards
      - run: >-
          traglast merge shards --out marks $(test -f worksheet.csv && echo --worksheet worksheet.csv)
          $(test -f overrides.csv && echo --overrides overrides.csv)
      - run: cat marks/summary.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        with:
          name: marks
          path: marks
