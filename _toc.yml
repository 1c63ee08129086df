format: jb-book
root: book/index
parts:
  - caption: Before you start
    chapters:
      - file: book/preface
  - caption: Method
    numbered: 1
    chapters:
      - file: notebooks/scheme
      - file: notebooks/reformulation
      - file: notebooks/interpolation
  - caption: Theory
    numbered: 1
    chapters:
      - file: notebooks/p1
      - file: notebooks/p2_p3
      - file: notebooks/consistency
      - file: notebooks/stability
      - file: notebooks/convergence
      - file: notebooks/appendix
      - file: notebooks/formal_proof
  - caption: Experiments
    numbered: 1
    chapters:
      - file: notebooks/figure_1
      - file: notebooks/figure_2
      - file: notebooks/figure_3
      - file: notebooks/reproduction
  - caption: Your own problem and operator
    numbered: 1
    chapters:
      - file: notebooks/your_problem
      - file: notebooks/gallery
      - file: notebooks/your_operator
  - caption: Beyond the paper
    numbered: 1
    chapters:
      - file: notebooks/limits
      - file: notebooks/prediction
      - file: notebooks/sharpness
      - file: notebooks/second_order
      - file: notebooks/higher_order
      - file: notebooks/cost
  - caption: "Appendix for referees: the audit"
    numbered: 1
    chapters:
      - file: notebooks/proof_interpolation
      - file: notebooks/proof_constants
      - file: notebooks/proof_consistency
      - file: notebooks/proof_lemmas
      - file: notebooks/proof_theorem_32
      - file: notebooks/proof_theorem_34
      - file: notebooks/proof_runs
      - file: notebooks/proof_rates
      - file: notebooks/proof_advection
      - file: notebooks/proof_composition
  - caption: Reference
    chapters:
      - file: book/map
      - file: book/claims
      - file: book/errata
      - file: book/formal
      - file: book/sabotage
      - file: book/notation
      - file: book/running
      - file: book/problems
      - file: book/api
      - file: book/benchmarks
      - file: book/contributing
      - file: book/bibliography
      - file: book/colophon
