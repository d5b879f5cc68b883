# Marks all that is in handins/, with your own sheets in keys/, and with each of roster.csv,
# worksheet.csv, overrides.csv, assignment.json and due.txt (the names of the sheets that count)
# that exists. Students' code runs here: keep the project private, and give it no secrets.
# For more shards, raise "parallel".
default:
  image: python:3.12
  before_script:
    - pip install ci/traglast-*.whl

grade:
  stage: build
  parallel: 4
  script:
    - >-
      traglast grade handins --key keys $(test -f roster.csv && echo --roster roster.csv)
      $(test -f assignment.json && echo --assignment assignment.json)
      $(test -f due.txt && tr -d '\r' <due.txt | xargs -r -n1 echo --sheet)
      --shard $CI_NODE_INDEX/${CI_NODE_TOTAL} --out shards/$CI_NODE_INDEX
  artifacts:
    paths: ["shards/*/grades.json"]

merge:
  stage: test
  script:
    - >-
      traglast merge shards --out marks $(test -f worksheet.csv && echo --worksheet worksheet.csv)
      $(test -f overrides.csv && echo --overrides overrides.csv)
  artifacts:
    paths: [marks]
    reports:
      junit: marks/junit.xml
