; hold until_excl[a,b] goal at tick 0.
(define-fun step ((s machine.UntilAtStart) (tick Int)) machine.UntilAtStart (machine.UntilAtStart.Step s tick bounds h g))

(declare-const before machine.UntilAtStart)
(define-fun after () machine.UntilAtStart (step before now))

(define-fun held ((sure Bool) (n Int)) Bool (and (<= n b) (throughout hold sure n 0 n)))
(define-fun reached ((sure Bool) (n Int)) Bool (until-excl a (ite (< b n) b (- n 1)) hold goal sure n 0))
(define-fun invariant ((s machine.UntilAtStart) (n Int)) Bool
  (= s (machine.UntilAtStart (verdict (held true n) (held false n)) (verdict (reached true n) (reached false n)))))
(define-fun in-range ((s machine.UntilAtStart)) Bool (and (<= 0 (machine.UntilAtStart.Held s) 2) (<= 0 (machine.UntilAtStart.Reached s) 2)))

(define-fun definition () Int
  (verdict (until-excl a b hold goal true (+ now 1) 0) (until-excl a b hold goal false (+ now 1) 0)))
(define-fun safe () Bool (and (machine.UntilAtStart.Step.safe before now bounds h g)
  (machine.UntilAtStart.Verdict.safe after) (machine.UntilAtStart.NextChange.safe after now bounds)))
