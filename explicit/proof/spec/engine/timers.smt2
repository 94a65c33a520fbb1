; hold since_excl[0,b] goal. The engine cuts b to machine.Longest.
(define-fun window () Int (ite (< b machine.Longest) b machine.Longest))
(define-fun rule () machine.SinceRule (machine.NewSinceRule h g))
(define-fun step ((s machine.Timers) (tick Int)) machine.Timers (machine.Timers.Apply s tick window rule))

(define-fun zero () machine.Timers (machine.Timers 0 0))
(declare-const before machine.Timers)
(define-fun after () machine.Timers (step before now))
(define-fun next () machine.Timers (step after (+ now 1)))

; A timer after n ticks runs past tick t if and only if some goal so far, with hold ever since, is in t's window.
(define-fun runs ((timer Int) (sure Bool) (n Int)) Bool
  (=> (<= (- n 1) t)
      (= (and (< t timer) (< t (+ n window))) (since-excl 0 (- (+ window n) t 1) hold goal sure n (- n 1)))))
(define-fun in-range ((s machine.Timers)) Bool (<= 0 (machine.Timers.Sure s) (machine.Timers.Possible s) inf))
(define-fun invariant ((s machine.Timers) (n Int)) Bool
  (and (in-range s) (runs (machine.Timers.Sure s) true n) (runs (machine.Timers.Possible s) false n)))

(define-fun says ((s machine.Timers) (tick Int)) Int (machine.Timers.Verdict s tick))
(define-fun definition () Int
  (verdict (since-excl 0 b hold goal true (+ now 1) now) (since-excl 0 b hold goal false (+ now 1) now)))
(define-fun safe () Bool (and (machine.NewSinceRule.safe h g) (machine.Timers.Apply.safe before now window rule)
  (machine.Timers.Verdict.safe after now) (machine.Timers.NextExpiry.safe after now)))
