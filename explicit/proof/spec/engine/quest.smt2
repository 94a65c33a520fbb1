; hold until_excl[a,b] goal at tick 0.
(define-fun step ((s machine.Quest) (tick Int)) machine.Quest (machine.Quest.Step s tick bounds h g))

(declare-const before machine.Quest)
(define-fun after () machine.Quest (step before now))

(define-fun held ((sure Bool) (n Int)) Bool (and (<= n b) (throughout hold sure n 0 n)))
(define-fun reached ((sure Bool) (n Int)) Bool (until-excl a (ite (< b n) b (- n 1)) hold goal sure n 0))
(define-fun invariant ((s machine.Quest) (n Int)) Bool
  (= s (machine.Quest (verdict (held true n) (held false n)) (verdict (reached true n) (reached false n)))))
(define-fun in-range ((s machine.Quest)) Bool (and (<= 0 (machine.Quest.Held s) 2) (<= 0 (machine.Quest.Reached s) 2)))

(define-fun definition () Int
  (verdict (until-excl a b hold goal true (+ now 1) 0) (until-excl a b hold goal false (+ now 1) 0)))
(define-fun safe () Bool (and (machine.Quest.Step.safe before now bounds h g)
  (machine.Quest.Verdict.safe after) (machine.Quest.Alarm.safe after now bounds)))
