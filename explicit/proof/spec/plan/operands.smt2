; A trace has n ticks. A formula is a plan.Ref, and all that is known of its verdicts is what is said of it.
(declare-const n Int)
(assert (<= 1 n 4611686018427387904))
(define-sort Formula () plan.Ref)
(declare-fun is (Formula Bool Int) Bool)
